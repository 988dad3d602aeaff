//! `ob_tran`: any projection, applied to a sphere whose pole has been moved.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), formulas 5-7 to 5-10b, and 9-1, 9-2, 9-7 and
//! 9-8 for the pole.

use std::f64::consts::FRAC_PI_2;

use crate::error::{Code, Error, PointError};
use crate::geodesy::block::{Block, LaneMap};
use crate::geodesy::direction::Direction;
use crate::geodesy::horizon::{Horizon, place_of, unit_vector};
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, Runner};
use crate::parameters::Parameters;
use crate::projection::frame::MAX_LONGITUDE;
use crate::projection::registry::{self, Method};
use crate::projection::{Built, Frame, LaneProjection, Projection, vectorised};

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
            vectorised(Angles)?
        }
        Some(Method::Geocentric) | None => {
            return Err(parameters.error("o_proj", Code::UnknownRotatedProjection));
        }
    };
    let (pole_longitude, pole_latitude) = read_pole(parameters)?;
    Ok(Box::new(Rotated {
        map,
        tilt: Horizon::tipped(pole_latitude),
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
    tilt: Horizon,
    pole_longitude: f64,
}

impl Rotated {
    /// The frame of the map on the new graticule.
    #[inline(always)]
    fn inner(&self, frame: &Frame) -> Frame {
        Frame {
            central_meridian: -self.pole_longitude,
            overrange: false,
            ..*frame
        }
    }
}

// The turn and the map are two sweeps, so that no projection is compiled a second time.
impl Projection for Rotated {
    fn forward_block(&self, frame: &Frame, block: &mut Block) {
        block.apply(&ToNewPole(&self.tilt, frame));
        self.map.forward_block(&self.inner(frame), block);
    }

    fn inverse_block(&self, frame: &Frame, block: &mut Block) {
        self.map.inverse_block(&self.inner(frame), block);
        block.apply(&FromNewPole(&self.tilt, frame));
    }

    fn forward_point(
        &self,
        frame: &Frame,
        runner: Runner,
        x: f64,
        y: f64,
        z: &mut f64,
    ) -> (f64, f64) {
        let (x, y) = ToNewPole(&self.tilt, frame).map_point(runner, x, y, z);
        self.map.forward_point(&self.inner(frame), runner, x, y, z)
    }

    fn inverse_point(
        &self,
        frame: &Frame,
        runner: Runner,
        x: f64,
        y: f64,
        z: &mut f64,
    ) -> (f64, f64) {
        let (x, y) = self.map.inverse_point(&self.inner(frame), runner, x, y, z);
        FromNewPole(&self.tilt, frame).map_point(runner, x, y, z)
    }

    fn has_inverse(&self) -> bool {
        self.map.has_inverse()
    }

    fn uses_height(&self) -> bool {
        self.map.uses_height()
    }
}

struct ToNewPole<'a>(&'a Horizon, &'a Frame);

impl LaneMap for ToNewPole<'_> {
    #[inline(always)]
    fn map<L: Lanes>(&self, [longitude, latitude, height]: [L; 3]) -> [L; 3] {
        let (longitude, latitude) = self.1.enter_globe(longitude, latitude);
        let (longitude, latitude) = place_of(self.0.local(unit_vector(longitude, latitude)));
        [longitude, latitude, height]
    }

    fn diagnose(&self, _: [f64; 3]) -> PointError {
        PointError::OutOfRange
    }
}

struct FromNewPole<'a>(&'a Horizon, &'a Frame);

impl LaneMap for FromNewPole<'_> {
    #[inline(always)]
    fn map<L: Lanes>(&self, [longitude, latitude, height]: [L; 3]) -> [L; 3] {
        // A lenient map may give latitudes past the poles.
        let place = Direction::new(
            longitude,
            Latitude::new(latitude.only_if(latitude.abs().below(1e6))),
        );
        let (longitude, latitude) = place_of(self.0.global([place.out, place.east, place.north]));
        let (longitude, latitude) =
            self.1
                .leave_globe(longitude, latitude, longitude.finite(), false);
        [longitude, latitude, height]
    }

    fn diagnose(&self, _: [f64; 3]) -> PointError {
        PointError::OutsideMap
    }
}

/// The rotated longitude and latitude themselves, as weather models use them.
struct Angles;

impl LaneProjection for Angles {
    const INVERSE_FAILURE: PointError = PointError::OutOfRange;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        (longitude, latitude)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        (x.only_if(x.abs().at_most(MAX_LONGITUDE)), y)
    }
}
