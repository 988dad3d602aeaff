//! `hw_grid_*`: grid files.
