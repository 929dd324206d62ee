"""Claims drawings."""
