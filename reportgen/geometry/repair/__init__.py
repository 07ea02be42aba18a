"""From a surface as it was saved to a valid solid, or to a refusal that says where the doubt lies."""
