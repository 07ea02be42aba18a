"""A hull as it has been read and checked: metres and tonnes in the ship frame, with z = 0 on the baseline."""
