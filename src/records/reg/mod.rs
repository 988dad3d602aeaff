//! REG/MD rainfall series.
