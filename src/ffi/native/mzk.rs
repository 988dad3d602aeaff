//! `hw_mzk_*`: the city map.
