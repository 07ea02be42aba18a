"""Figures, tables, HTML, PDF and exports. Nothing is computed here."""
