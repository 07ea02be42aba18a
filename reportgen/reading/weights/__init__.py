"""From a weight list to masses and their centres."""
