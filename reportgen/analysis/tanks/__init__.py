"""The tanks: capacities, centres and free surfaces."""
