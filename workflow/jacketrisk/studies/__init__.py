"""What the workflow knows of each method, and the loading of a config's studies."""
