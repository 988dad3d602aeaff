//! Vienna's MZK city map.
