"""A boatbuilder's table of named lines."""
