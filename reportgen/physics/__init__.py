"""Immersion and equilibrium: arrays in, arrays out."""
