"""The hydrostatic tables: the upright hull at each draft and trim."""
