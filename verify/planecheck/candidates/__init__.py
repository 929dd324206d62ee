"""Auditing other people's code: roles, and the process that a candidate runs in."""
