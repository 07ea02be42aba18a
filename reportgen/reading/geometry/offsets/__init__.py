"""Tables of offsets: one module for each layout."""
