"""The lines plan and the other outlines that are drawn."""
