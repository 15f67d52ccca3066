"""The life of a work order: opened, ranked on the board, assigned and closed."""
