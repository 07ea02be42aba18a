"""From a TOML definition to a checked hull."""
