"""Still-water shear force and bending moment."""
