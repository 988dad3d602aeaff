//! `hw_reg_*`: rainfall series.
