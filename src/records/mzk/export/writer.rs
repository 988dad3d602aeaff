//! One interface for all formats.

use std::io::Write;

use super::csv::Csv;
use super::dxf::Dxf;
use super::geojson::GeoJson;
use super::records::Records;
use super::svg::Svg;
use super::target::{Exporter, Target, has_heights};
use crate::mzk::{Feature, Placed};
use crate::text::Error;

/// The formats that can be written to a stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// One feature collection. RFC 7946 takes z for an ellipsoidal height, which ours are not: see
    /// [`Target::has_z`].
    GeoJson,
    /// DXF of release 12.
    Dxf,
    /// A site plan.
    Svg,
    /// A row for each feature, with its geometry as WKT.
    Csv,
    /// The records as they were read, which needs
    /// [`Features::keep_source`](crate::mzk::Features::keep_source). The target is not used.
    Mzk,
}

/// Exports features one at a time.
///
/// ```
/// use hochwert::mzk::{Features, Format, GridChoice, Placement, Reader, Target, Writer};
///
/// let file = "01234000150460001800000      37     50003410050000   14250409807142    0   0";
/// let target = Target::new(Placement::native(), "EPSG:31256", GridChoice::Helmert)?;
/// let mut csv = Vec::new();
/// let mut writer = Writer::new(Format::Csv, &target, &mut csv)?;
/// for feature in Features::new(Reader::new(file.as_bytes())) {
///     writer.write(&feature?)?;
/// }
/// writer.finish()?;
/// assert!(String::from_utf8(csv)?.contains("POINT Z (5 341005 14.25)"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Writer<'a> {
    exporter: Box<dyn Exporter + 'a>,
    /// `None` if records are copied.
    target: Option<&'a Target>,
    has_written_z: bool,
}

impl<'a> Writer<'a> {
    /// DXF and SVG pass through a temporary file.
    pub fn new(format: Format, target: &'a Target, output: impl Write + 'a) -> Result<Self, Error> {
        Ok(Self {
            exporter: match format {
                Format::GeoJson => Box::new(GeoJson::new(output, target)?),
                Format::Dxf => Box::new(Dxf::new(output, target)),
                Format::Svg => Box::new(Svg::new(output, target)),
                Format::Csv => Box::new(Csv::new(output, target)?),
                Format::Mzk => Box::new(Records::new(output)),
            },
            target: Some(target).filter(|_| format != Format::Mzk),
            has_written_z: false,
        })
    }

    /// A GeoPackage in a file that is new or empty. Until it is finished, the file is of no use.
    #[cfg(feature = "geopackage")]
    pub fn geopackage(target: &'a Target, path: &std::path::Path) -> Result<Self, Error> {
        Ok(Self {
            exporter: Box::new(super::geopackage::Database::create(path, target)?),
            target: Some(target),
            has_written_z: false,
        })
    }

    /// After [`Error::Format`], which says that the feature cannot be densified or transformed,
    /// nothing of it is written, and the writer can go on.
    pub fn write(&mut self, feature: &Feature) -> Result<(), Error> {
        let Some(target) = self.target else {
            let (vertices, angle) = (Vec::new(), None);
            let anchor = feature.record.position();
            return self.exporter.write(
                feature,
                &Placed {
                    vertices,
                    anchor,
                    angle,
                },
            );
        };
        let mut placed = target.placement.place(feature)?;
        if !target.has_z {
            placed
                .vertices
                .iter_mut()
                .for_each(|vertex| vertex.z = None);
        }
        self.has_written_z |= has_heights(&placed.vertices);
        self.exporter.write(feature, &placed)
    }

    /// Whether any geometry so far has heights.
    pub fn has_written_z(&self) -> bool {
        self.has_written_z
    }

    /// Completes the output.
    pub fn finish(self) -> Result<(), Error> {
        self.exporter.finish()
    }
}
