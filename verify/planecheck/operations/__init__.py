"""What each command makes of one document. Claims call these, and so audit what users run."""
