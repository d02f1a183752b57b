"""Write and read results, and fingerprint what made them."""
