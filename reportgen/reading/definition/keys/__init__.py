"""The keys of a definition, with their types, units and bounds. One module for each group of tables."""
