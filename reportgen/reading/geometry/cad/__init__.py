"""IGES and STEP through Open CASCADE, and Rhino through rhino3dm. Both come with the `cad` extra."""
