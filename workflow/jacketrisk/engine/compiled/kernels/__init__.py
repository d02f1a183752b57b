"""The code that Numba compiles. It allocates nothing, and works on the arrays of `layout`."""
