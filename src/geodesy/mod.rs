//! Ellipsoids, latitudes, angles, geocentric coordinates, and the block of points they work on.

pub(crate) mod angle;
pub(crate) mod authalic;
pub(crate) mod block;
pub(crate) mod conformal_sphere;
pub(crate) mod direction;
pub(crate) mod dms;
pub(crate) mod ellipsoid;
pub(crate) mod flattened;
pub(crate) mod geocentric;
pub(crate) mod geodesic_fan;
pub(crate) mod helmert;
pub(crate) mod horizon;
pub(crate) mod isometric;
pub(crate) mod latitude;
pub(crate) mod tables;
