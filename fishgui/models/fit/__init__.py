"""My stock: a surplus-production model fitted to catches and indices of abundance."""
