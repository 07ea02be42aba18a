"""Damage stability: flooded cases, their verdicts, their limit on KG, and floodable length."""
