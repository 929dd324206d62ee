"""A report as a table, as JUnit XML and as a page."""
