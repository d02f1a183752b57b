"""The compiled engine: plain arrays, and Numba kernels that solve them."""
