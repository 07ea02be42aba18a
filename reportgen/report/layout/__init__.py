"""From HTML to PDF pages: cut into pieces, laid out by WeasyPrint, and joined."""
