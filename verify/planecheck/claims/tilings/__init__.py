"""Claims tilings."""
