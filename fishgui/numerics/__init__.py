"""What several models share: compiled kernels, the thread pool, random streams and solvers."""
