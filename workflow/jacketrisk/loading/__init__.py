"""Turn weights, load cases and storms into loads at the nodes."""
