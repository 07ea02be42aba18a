"""The limiting KG, and the table to load by."""
