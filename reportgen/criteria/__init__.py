"""Rule sets as data, and the measures that they are built from."""
