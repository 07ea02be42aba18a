"""From a hull to typed results: tables, curves, limits and conditions."""
