//! The steps for the methods of EPSG Guidance Note 7-2 that need no grid.

use std::fmt;

use super::step::{Rescale, Step};
use super::{Direction, Plan};
use crate::crs::Crs;
use crate::error::{Error, PointError};
use crate::geodesy::angle::wrap_longitude;
use crate::geodesy::block::LaneMap;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::geocentric::{ToGeocentric, ToGeodetic};
use crate::math::Lanes;
use crate::registry::{Method, OperationStep};

impl Plan {
    pub(super) fn apply_formula(&mut self, step: OperationStep) -> Result<(), Error> {
        let sign = if step.is_reversed { -1.0 } else { 1.0 };
        match step.method {
            Method::Helmert(helmert, pivot) => {
                let (from, to) = (step.source.ellipsoid(), step.target.ellipsoid());
                if !helmert.is_identity() || !from.is_like(&to) {
                    self.push(Step::ToGeocentric(ToGeocentric(from)));
                    let (direction, formula) = match step.is_reversed {
                        false => (Direction::Forward, helmert.forward()),
                        true => (Direction::Inverse, helmert.backward()),
                    };
                    self.push(Step::Helmert(helmert, direction, formula.about(pivot)));
                    self.push(Step::ToGeodetic(ToGeodetic::new(to)));
                }
            }
            Method::Offset([0.0, 0.0]) | Method::Tilt([0.0, _, _, 0.0, 0.0]) => {}
            Method::Offset(degrees) => {
                let [east, north] = degrees.map(|offset| sign * offset.to_radians());
                self.push(Step::Offset(PlaneMap([east, 1.0, 0.0, north, 0.0, 1.0])));
            }
            Method::Plane([from, to], map) if step.is_reversed => {
                self.map_plane([to, from], PlaneMap(map).inverse())?;
            }
            Method::Plane(systems, map) => self.map_plane(systems, PlaneMap(map))?,
            Method::Tilt(values) => self.push(Step::Tilt(Tilt::new(values, sign))),
            Method::Grid(_) | Method::Geoid(..) | Method::HeightGrid(_) => {}
        }
        Ok(())
    }

    fn map_plane(&mut self, systems: [u32; 2], map: PlaneMap) -> Result<(), Error> {
        let [from, to] = systems.map(|code| Crs::registered(code, None));
        let (from, to) = (from?, to?);
        let rescale = |scale, offset| {
            Step::Rescale(Rescale {
                scale: [scale; 2],
                offset,
            })
        };
        self.push(rescale(1.0, -from.prime_meridian));
        (self.steps).extend(Self::projection_of(&from, Direction::Forward).steps);
        self.push(rescale(from.frame.unit, 0.0));
        self.push(Step::MapPlane(map));
        self.push(rescale(to.frame.unit.recip(), 0.0));
        (self.steps).extend(Self::projection_of(&to, Direction::Inverse).steps);
        self.push(rescale(1.0, to.prime_meridian));
        Ok(())
    }
}

/// `(A0 + A1 x + A2 y, B0 + B1 x + B2 y)`
pub(crate) struct PlaneMap(pub(super) [f64; 6]);

impl PlaneMap {
    fn inverse(&self) -> Self {
        let [a0, a1, a2, b0, b1, b2] = self.0;
        let determinant = a1 * b2 - a2 * b1;
        Self([a2 * b0 - b2 * a0, b2, -a2, b1 * a0 - a1 * b0, -b1, a1].map(|it| it / determinant))
    }
}

impl LaneMap for PlaneMap {
    #[inline(always)]
    fn map<L: Lanes>(&self, [x, y, z]: [L; 3]) -> [L; 3] {
        let [a0, a1, a2, b0, b1, b2] = self.0;
        [x.madd(a1, y.madd(a2, a0)), x.madd(b1, y.madd(b2, b0)), z]
    }

    fn diagnose(&self, _: [f64; 3]) -> PointError {
        PointError::NotFinite
    }
}

/// Vertical Offset and Slope, method 1046. A plain offset has no slopes.
pub(crate) struct Tilt {
    offset: f64,
    origin: [f64; 2],
    /// Metres of height per radian to the east and to the north.
    rises: [f64; 2],
}

impl Tilt {
    fn new([offset, angles @ ..]: [f64; 5], sign: f64) -> Self {
        let [longitude, latitude, east_slope, north_slope] = angles.map(f64::to_radians);
        let Ellipsoid { a, e2 } = Ellipsoid::WGS84;
        let w_squared = Ellipsoid::WGS84.w_squared(latitude.sin());
        let normal_radius = a / w_squared.sqrt();
        let meridian_radius = normal_radius * (1.0 - e2) / w_squared;
        Self {
            offset: sign * offset,
            origin: [longitude, latitude],
            rises: [east_slope * normal_radius, north_slope * meridian_radius].map(|it| sign * it),
        }
    }
}

impl LaneMap for Tilt {
    const USES_HEIGHT: bool = true;

    #[inline(always)]
    fn map<L: Lanes>(&self, [longitude, latitude, height]: [L; 3]) -> [L; 3] {
        let (_, cosine) = crate::math::sin_cos(latitude);
        let east = wrap_longitude(longitude - self.origin[0]) * cosine;
        let north = latitude - self.origin[1];
        let change = east.madd(self.rises[0], north.madd(self.rises[1], self.offset));
        [longitude, latitude, height + change]
    }

    fn diagnose(&self, _: [f64; 3]) -> PointError {
        PointError::NotFinite
    }
}

impl fmt::Display for Tilt {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let slope = if self.rises == [0.0; 2] {
            ""
        } else {
            " and a slope"
        };
        write!(out, "add {} m{slope} to heights", self.offset)
    }
}
