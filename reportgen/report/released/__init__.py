"""What keeps a firm's copies of the first release's templates working, and keeps them from misleading.

The built-in templates need none of this. Its own templates are in `templates/released/`.
"""
