"""One period under changed figures. Nothing here is stored."""
