"""The loading conditions: how each floats, its GZ curve and its verdict."""
