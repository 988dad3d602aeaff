//! How far a point lies outside a system's area of use.

use crate::registry::{Area, Bounds};
use crate::{Crs, Transformer};

const METRES_PER_DEGREE: f64 = 111_200.0;
/// Up to here, in metres, a point is as good as inside: areas end at borders, and surveys do not.
pub const NEAR: f64 = 100e3;
/// Norway keeps all its land in one UTM zone, and Germany needs half of this for zone 32.
pub const USUAL_REACH: f64 = 400e3;
const LEAST_LIMIT: f64 = 1000e3;

pub struct AreaOfUse {
    system: String,
    area: Area,
    bounds: Bounds,
    /// In degrees.
    prime_meridian: f64,
    /// Of a projected system: the least and the greatest coordinates, and metres in their unit.
    plane: Option<([[f64; 2]; 2], f64)>,
    /// Beyond so many metres, a point is taken for a mistake.
    pub limit: f64,
}

impl AreaOfUse {
    /// `None` if the registry has none for the system, or it is the world.
    pub fn of(crs: &Crs) -> Option<Self> {
        let area = crs.identity.horizontal?.area();
        let (bounds, prime_meridian) = (area.bounds(), crs.prime_meridian.to_degrees());
        if bounds == Bounds::WORLD || crs.is_geocentric() {
            return None;
        }
        let plane = match crs.is_geographic() {
            true => None,
            false => Some((extent(crs, bounds, prime_meridian)?, crs.frame.unit)),
        };
        // A continent's datum also serves its islands, as ETRS89 does the Azores.
        let shorter_side = (bounds.east - bounds.west).min(bounds.north - bounds.south);
        Some(Self {
            system: crs.name()?.into(),
            area,
            bounds,
            prime_meridian,
            plane,
            limit: LEAST_LIMIT.max(0.35 * shorter_side * METRES_PER_DEGREE),
        })
    }

    /// In metres, roughly, for coordinates of the system itself.
    #[inline]
    pub fn distance(&self, [x, y]: [f64; 2]) -> f64 {
        let Some(([least, greatest], unit)) = self.plane else {
            return self.distance_of_place([x + self.prime_meridian, y]);
        };
        let beyond = |axis: usize, value: f64| (least[axis] - value).max(value - greatest[axis]);
        match [beyond(0, x), beyond(1, y)] {
            [..=0.0, ..=0.0] => 0.0,
            [east, north] => east.max(0.0).hypot(north.max(0.0)) * unit,
        }
    }

    /// Likewise, for a longitude from Greenwich and a latitude.
    #[inline]
    pub fn distance_of_place(&self, place: [f64; 2]) -> f64 {
        match self.bounds.holds(place) {
            true => 0.0,
            false => self.bounds.distance(place) * METRES_PER_DEGREE,
        }
    }

    /// Such as "300 km outside Switzerland, the area of use of CH1903 / LV03".
    pub fn told(&self, distance: f64) -> String {
        let (area, system) = (self.area.name(), &self.system);
        let kilometres = distance / 1000.0;
        format!("{kilometres:.0} km outside {area}, the area of use of {system}")
    }
}

/// The length of one unit of a coordinate; of a degree, roughly and along the meridian.
pub fn metres_per_unit(crs: &Crs) -> f64 {
    if crs.is_geographic() {
        METRES_PER_DEGREE
    } else {
        crs.frame.unit
    }
}

/// The box around a lattice of the area's places on the map.
fn extent(crs: &Crs, bounds: Bounds, prime_meridian: f64) -> Option<[[f64; 2]; 2]> {
    const STEPS: u8 = 16;
    let projection = Transformer::between(crs.geographic_base().ok()?, crs.clone()).ok()?;
    let along = |from: f64, to: f64| {
        (0..=STEPS).map(move |step| from + (to - from) * f64::from(step) / f64::from(STEPS))
    };
    let places = along(bounds.west, bounds.east).flat_map(|longitude| {
        along(bounds.south, bounds.north)
            .map(move |latitude| [longitude - prime_meridian, latitude, 0.0])
    });
    let boxes =
        places.filter_map(|place| projection.forward(place).ok().map(|[x, y, _]| [[x, y]; 2]));
    boxes.reduce(|[least, greatest], [point, _]| {
        [
            [0, 1].map(|axis| least[axis].min(point[axis])),
            [0, 1].map(|axis| greatest[axis].max(point[axis])),
        ]
    })
}
