"""The commands that need no study: init, inspect and risk."""
