"""Mégel and Kliava, "On the buoyancy force and the metacentre", for any body. Equation numbers are the paper's."""
