//! The exports of `geodesic.h`, on geographiclib-rs. Angles are degrees.
//!
//! A modern libproj exports the same names, so in one process its calls may come here, even with
//! structures that it has filled itself. Hence we read only their documented fields, and no export
//! calls another.

#![allow(non_snake_case, reason = "m12, M12, s12 and S12 are four quantities")]

mod ellipsoid;
mod line;
mod polygon;
mod results;
