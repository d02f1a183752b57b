"""Start the workflow, and say how far it has come."""
