//! The writers. Each takes one feature at a time and needs constant memory.

mod attributes;
mod csv;
mod dxf;
mod extent;
mod geojson;
mod geopackage;
mod svg;

use std::fmt;
use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};

use hochwert::mzk::{CrsDescription, Feature, Placed, Placement, Position};

pub use self::csv::csv;
pub use dxf::dxf;
pub use extent::Extent;
pub use geojson::geojson;
pub use geopackage::geopackage;
pub use svg::svg;

use crate::Outcome;
use crate::output::named;

/// Decimals of metres and of degrees; both resolve 0.1 mm.
const METRE_DECIMALS: u32 = 4;
const DEGREE_DECIMALS: u32 = 9;

pub trait Export {
    fn write(&mut self, feature: &Feature, placed: &Placed) -> Outcome<()>;
}

/// Hands all features to a writer. If it fails, no file is replaced.
pub type Feed<'a> = &'a mut dyn FnMut(&mut dyn Export) -> Outcome<()>;

/// The CRS and height datum of the output.
pub struct Target {
    pub placement: Placement,
    pub crs: CrsDescription,
}

impl Target {
    fn coordinate(&self, value: f64) -> Decimal {
        // Kilometres and miles need as many decimals as degrees.
        let is_coarse = self.placement.is_geographic() || self.crs.metres_per_unit > 1.0;
        Decimal(
            value,
            if is_coarse {
                DEGREE_DECIMALS
            } else {
                METRE_DECIMALS
            },
        )
    }

    /// One sentence for formats that have room for a remark.
    fn remark(&self) -> String {
        let heights = self.placement.heights().name();
        let shift = self.placement.datum_shift();
        format!("Heights in metres over {heights}. Datum shift: {shift}.")
    }

    /// A feature's first point in the target CRS, and the points one metre east and north of it.
    fn unit_steps(&self, feature: &Feature) -> Outcome<[Position; 3]> {
        let mut points = [feature.support[0]; 3];
        points[1].x += 1.0;
        points[2].y += 1.0;
        (self.placement).transform(&mut points, *feature.lines.start())?;
        Ok(points)
    }

    /// The length of one metre in the target CRS at a feature.
    fn metre_at(&self, feature: &Feature) -> Outcome<f64> {
        let [here, _, north] = self.unit_steps(feature)?;
        Ok(here.distance(north))
    }
}

/// A number rounded to some decimals, and printed without trailing zeros.
#[derive(Clone, Copy)]
struct Decimal(f64, u32);

impl Decimal {
    fn metres(value: f64) -> Self {
        Self(value, METRE_DECIMALS)
    }

    fn rounded(self) -> f64 {
        let scale = 10_u64.pow(self.1) as f64;
        // Adding zero turns -0 into 0.
        (self.0 * scale).round() / scale + 0.0
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rounded().fmt(formatter)
    }
}

/// A geometry has heights only if every vertex has one: no format can say "absent" for a vertex.
fn has_heights(vertices: &[Position]) -> bool {
    vertices.iter().all(|vertex| vertex.z.is_some())
}

/// Holds the body of a file whose head depends on all features.
struct Spool(BufWriter<File>);

impl Spool {
    fn new() -> io::Result<Self> {
        let file = tempfile::tempfile().map_err(Self::name)?;
        Ok(Self(BufWriter::with_capacity(1 << 16, file)))
    }

    fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes).map_err(Self::name)
    }

    fn copy_to(self, output: &mut impl Write) -> io::Result<()> {
        let mut file = (self.0.into_inner()).map_err(|failed| Self::name(failed.into_error()))?;
        file.rewind()?;
        io::copy(&mut file, output).map(drop)
    }

    fn name(error: io::Error) -> io::Error {
        named(&std::env::temp_dir(), error)
    }
}
