"""Each family, said a second time: what a member is, when two are the same, and which exist.

A family's own generator is checked against its `Definition`. So a definition uses none of that
generator's code, but only models and checkers. Its *second generator* lists the members in another
way, or counts them by a formula. A member's *code* is a value that just the same members share.

Start with `definition.py`. There is a module for each subject, and `table.py` lists all families.
"""
