//! Ellipsoids, latitudes, angles, geocentric coordinates, and the block of points they work on.

pub(crate) mod angle;
pub(crate) mod block;
pub(crate) mod dms;
pub(crate) mod ellipsoid;
pub(crate) mod geocentric;
pub(crate) mod helmert;
pub(crate) mod latitude;
pub(crate) mod tables;
