"""A list of x, y, z points on sections."""
