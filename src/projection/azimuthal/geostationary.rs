//! `geos`: the scanning angles of a geostationary satellite, times its height.
//!
//! CGMS, *LRIT/HRIT Global Specification* (1999), section 4.4; `sweep=x` is the gimbal of GOES.

use super::perspective::read_height;
use super::radial::HORIZON_SLACK;
use crate::error::{Code, Error, PointError};
use crate::geodesy::direction::Direction;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::latitude::Latitude;
use crate::parameters::Parameters;
use crate::projection::numerical::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, Mapped, Projection};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let height = read_height(parameters, frame)?;
    if frame.origin_latitude != 0.0 {
        // PROJ.4 has this number for it.
        let message = "+lat_0: a geostationary satellite stands above the equator";
        return Err(Error::new(Code::UnknownPrimeMeridian, message));
    }
    let sweeps_x = match parameters.text("sweep") {
        Some("x") => true,
        Some("y") | None => false,
        Some(_) => return Err(parameters.error("sweep", Code::BadSweep)),
    };
    Ok(Box::new(Geostationary {
        ellipsoid: frame.ellipsoid,
        height,
        sweeps_x,
    }))
}

struct Geostationary {
    ellipsoid: Ellipsoid,
    height: f64,
    sweeps_x: bool,
}

impl Geostationary {
    /// Between east and north, and the outer and the inner angle of the gimbal; either way.
    fn gimbal_order(&self, first: f64, second: f64) -> (f64, f64) {
        if self.sweeps_x {
            (second, first)
        } else {
            (first, second)
        }
    }
}

impl Projection for Geostationary {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let normal = Direction::new(longitude, Latitude::new(latitude));
        let radius = self.ellipsoid.w_squared(normal.north).sqrt().recip();
        let (out, orbit) = (radius * normal.out, 1.0 + self.height);
        // The limb lies in the satellite's polar plane.
        if out < orbit.recip() - HORIZON_SLACK {
            return Err(PointError::OutsideDomain);
        }
        let north = radius * (1.0 - self.ellipsoid.e2) * normal.north;
        let (outer, inner) = self.gimbal_order(radius * normal.east, north);
        let depth = orbit - out;
        Ok(self.gimbal_order(
            self.height * outer.atan2(depth),
            self.height * inner.atan2(outer.hypot(depth)),
        ))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let (outer, inner) = self.gimbal_order(x / self.height, y / self.height);
        if outer.abs().max(inner.abs()) >= std::f64::consts::FRAC_PI_2 {
            return Err(PointError::OutsideDomain);
        }
        // The line of sight, for each unit of depth.
        let (east, north) = self.gimbal_order(outer.tan(), inner.tan() / outer.cos());
        let polar_ratio = 1.0 - self.ellipsoid.e2;
        let spread = east * east + north * north / polar_ratio;
        let (orbit, tangent_squared) = (1.0 + self.height, self.height * (2.0 + self.height));
        let discriminant = 1.0 - spread * tangent_squared;
        if discriminant < -2.0 * OUTLINE_TOLERANCE {
            return Err(PointError::OutsideDomain);
        }
        let depth = tangent_squared / (orbit + discriminant.max(0.0).sqrt());
        let (out, east, north) = (orbit - depth, east * depth, north * depth);
        Ok((east.atan2(out), north.atan2(polar_ratio * out.hypot(east))))
    }
}
