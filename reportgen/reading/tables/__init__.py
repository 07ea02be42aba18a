"""From a CSV file, text table or workbook to a grid of cells."""
