"""One module for each chapter of a report, holding its tables. Modules here are found, not listed: see `outline`."""
