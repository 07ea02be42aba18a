"""What limits and conditions are judged on: GZ curves with their flooding angles, and windage."""
