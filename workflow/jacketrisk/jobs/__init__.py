"""Run one rule's script, and keep what it has finished."""
