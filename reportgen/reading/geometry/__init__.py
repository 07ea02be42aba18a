"""From a geometry file to a closed mesh. One module or folder for each format."""
