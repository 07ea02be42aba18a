"""Vector figures. Each function takes results and returns SVG text."""
