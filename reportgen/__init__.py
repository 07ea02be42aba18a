"""Stability reports with limiting Z_G tables."""
