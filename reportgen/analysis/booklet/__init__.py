"""What completes a booklet: lightship, draft marks, the inclining test, and pages for the master."""
