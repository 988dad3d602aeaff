//! `ob_tran`: any projection, applied to a sphere whose pole has been moved.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), formulas 5-7 to 5-10b, and 9-1, 9-2, 9-7 and
//! 9-8 for the pole.

use std::f64::consts::FRAC_PI_2;

use super::horizon::Tilt;
use crate::error::{Code, Error, PointError};
use crate::geodesy::angle::{MAX_LATITUDE, wrap_longitude};
use crate::parameters::Parameters;
use crate::projection::frame::MAX_LONGITUDE;
use crate::projection::registry::{self, Method};
use crate::projection::{Built, Frame, Mapped, Projection};

/// Latitudes that differ by less count as equal.
const TOLERANCE: f64 = 1e-10;

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let name = parameters.text("o_proj");
    let name = name.ok_or_else(|| parameters.error("o_proj", Code::NothingToRotate))?;
    frame.use_sphere();
    let entry = registry::find(name).filter(|_| name != "ob_tran");
    let map = match entry.map(|entry| entry.method) {
        // What the projection does to its frame, such as UTM's false origin, has no effect.
        Some(Method::Projected(recipe)) => recipe.build(parameters, &mut { *frame })?,
        Some(Method::Geographic) => {
            // The results are radians; `+to_meter=0.0174532925199433` makes them degrees.
            frame.ellipsoid.a = 1.0;
            Box::new(Angles)
        }
        Some(Method::Geocentric) | None => {
            return Err(parameters.error("o_proj", Code::UnknownRotatedProjection));
        }
    };
    let (pole_longitude, pole_latitude) = read_pole(parameters)?;
    Ok(Box::new(Rotated {
        map,
        tilt: Tilt::new(pole_latitude),
        pole_longitude,
    }))
}

/// Where the north pole lies in the new graticule.
fn read_pole(parameters: &Parameters) -> Result<(f64, f64), Error> {
    let angle = |key| -> Result<f64, Error> { Ok(parameters.angle(key)?.unwrap_or(0.0)) };
    let is_polar = |latitude: f64| (latitude.abs() - FRAC_PI_2).abs() <= TOLERANCE;
    if parameters.has("o_alpha") {
        let (longitude, latitude) = (angle("o_lon_c")?, angle("o_lat_c")?);
        let (sin, cos) = angle("o_alpha")?.sin_cos();
        if is_polar(latitude) {
            return Err(parameters.error("o_lat_c", Code::BadCentreOrAzimuth));
        }
        Ok((
            longitude + (-cos).atan2(-sin * latitude.sin()),
            (latitude.cos() * sin).asin(),
        ))
    } else if parameters.has("o_lat_p") {
        Ok((angle("o_lon_p")?, angle("o_lat_p")?))
    } else {
        let (lon_1, lat_1) = (angle("o_lon_1")?, angle("o_lat_1")?);
        let (lon_2, lat_2) = (angle("o_lon_2")?, angle("o_lat_2")?);
        if (lat_1 - lat_2).abs().min(lat_1.abs()) <= TOLERANCE || is_polar(lat_1) || is_polar(lat_2)
        {
            let message = "give o_lat_p, or o_alpha, or an o_lat_1 off the equator and \
                           another o_lat_2, neither at a pole";
            return Err(Error::new(Code::BadControlLatitudes, message));
        }
        let (first, second) = (lat_1.cos() * lat_2.sin(), lat_1.sin() * lat_2.cos());
        let longitude = (first * lon_1.cos() - second * lon_2.cos())
            .atan2(second * lon_2.sin() - first * lon_1.sin());
        Ok((longitude, (-(longitude - lon_1).cos() / lat_1.tan()).atan()))
    }
}

struct Rotated {
    map: Box<dyn Projection>,
    tilt: Tilt,
    pole_longitude: f64,
}

impl Projection for Rotated {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let (longitude, latitude) = self.tilt.apply(longitude, latitude);
        match wrap_longitude(longitude + self.pole_longitude) {
            longitude if longitude.is_nan() => Err(PointError::OutOfRange),
            longitude => self.map.forward(longitude, latitude),
        }
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        // Further out than any map, a projection's sines would make up an answer.
        if x.abs() + y.abs() > 1e12 {
            return Err(PointError::OutsideMap);
        }
        let (longitude, latitude) = self.map.inverse(x, y)?;
        if latitude.abs() > MAX_LATITUDE {
            return Err(PointError::OutsideMap);
        }
        Ok(self.tilt.undo(longitude - self.pole_longitude, latitude))
    }

    fn has_inverse(&self) -> bool {
        self.map.has_inverse()
    }
}

/// The rotated longitude and latitude themselves, as weather models use them.
struct Angles;

impl Projection for Angles {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        Ok((longitude, latitude))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        if x.abs() > MAX_LONGITUDE || y.abs() > MAX_LATITUDE {
            return Err(PointError::OutOfRange);
        }
        Ok((x, y))
    }
}
