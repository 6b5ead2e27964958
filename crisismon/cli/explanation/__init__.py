"""What ``explain`` prints."""
