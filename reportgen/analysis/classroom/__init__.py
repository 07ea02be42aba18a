"""Problems on a body, with their worked answers."""
