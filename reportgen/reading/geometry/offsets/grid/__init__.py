"""A grid of half-breadths at stations and waterlines."""
