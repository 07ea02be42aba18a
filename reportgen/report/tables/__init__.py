"""A table is described once, in `description`. The other modules draw the page and the sheets from that."""
