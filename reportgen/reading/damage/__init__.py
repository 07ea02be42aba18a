"""From a definition's spaces and its rules' extents to the list of damage cases."""
