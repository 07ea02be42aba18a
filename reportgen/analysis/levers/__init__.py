"""Heeling levers, and the tables that rule sets ask for."""
