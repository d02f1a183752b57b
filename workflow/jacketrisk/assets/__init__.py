"""Read a platform and its site, and check them against each other."""
