"""The planecheck command."""
