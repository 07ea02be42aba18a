"""From compartments and tanks to the damages of the subdivision index."""
