//! What all formats have in common.

use std::fmt;

use crate::mzk::{
    CrsDescription, Feature, GridChoice, Placed, Placement, PlacementError, Position,
};
use crate::text::Error;

/// Decimals of metres and of degrees; both resolve 0.1 mm.
const METRE_DECIMALS: u32 = 4;
const DEGREE_DECIMALS: u32 = 9;

pub trait Exporter {
    fn write(&mut self, feature: &Feature, placed: &Placed) -> Result<(), Error>;

    fn finish(self: Box<Self>) -> Result<(), Error>;
}

/// The CRS and the heights of an export.
pub struct Target {
    pub(super) placement: Placement,
    pub(super) crs: CrsDescription,
    /// Whether geometries have heights as z, as at first. Otherwise only the attributes hold them.
    pub has_z: bool,
}

impl Target {
    /// Gives `placement` its CRS, as [`Placement::set_crs`] does.
    pub fn new(
        mut placement: Placement,
        crs: &str,
        grid: GridChoice<'_>,
    ) -> Result<Self, PlacementError> {
        Ok(Self {
            crs: placement.set_crs(crs, grid)?,
            placement,
            has_z: true,
        })
    }

    /// For its warnings and its datum shift.
    pub fn placement(&self) -> &Placement {
        &self.placement
    }

    /// What the file will say of its CRS.
    pub fn crs(&self) -> &CrsDescription {
        &self.crs
    }

    pub(super) fn coordinate(&self, value: f64) -> Rounded {
        // Kilometres and miles need as many decimals as degrees.
        let is_coarse = self.placement.is_geographic() || self.crs.metres_per_unit > 1.0;
        Rounded(
            value,
            if is_coarse {
                DEGREE_DECIMALS
            } else {
                METRE_DECIMALS
            },
        )
    }

    /// One sentence for formats that have room for a remark.
    pub(super) fn remark(&self) -> String {
        let heights = self.placement.heights().name();
        let shift = self.placement.datum_shift();
        format!("Heights in metres over {heights}. Datum shift: {shift}.")
    }

    /// A feature's first point in the target CRS, and the points one metre east and north of it.
    pub(super) fn unit_steps(&self, feature: &Feature) -> Result<[Position; 3], Error> {
        let mut points = [feature.support[0]; 3];
        points[1].x += 1.0;
        points[2].y += 1.0;
        (self.placement).transform(&mut points, *feature.lines.start())?;
        Ok(points)
    }

    /// The length of one metre in the target CRS at a feature.
    pub(super) fn metre_at(&self, feature: &Feature) -> Result<f64, Error> {
        let [here, _, north] = self.unit_steps(feature)?;
        Ok(here.distance(north))
    }
}

/// A number rounded to some decimals, and printed without trailing zeros.
#[derive(Clone, Copy)]
pub struct Rounded(pub f64, pub u32);

impl Rounded {
    pub fn metres(value: f64) -> Self {
        Self(value, METRE_DECIMALS)
    }

    pub fn rounded(self) -> f64 {
        let scale = 10_u64.pow(self.1) as f64;
        // Adding zero turns -0 into 0.
        (self.0 * scale).round() / scale + 0.0
    }
}

impl fmt::Display for Rounded {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rounded().fmt(formatter)
    }
}

/// A geometry has heights only if every vertex has one: no format can say "absent" for a vertex.
pub fn has_heights(vertices: &[Position]) -> bool {
    vertices.iter().all(|vertex| vertex.z.is_some())
}
