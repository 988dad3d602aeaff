//! Gives features their vertices, in the CRS and over the height datum that the user wants.

use std::ops::RangeInclusive;

use super::curve::{TooManyVertices, densify_circle, densify_line};
use super::reprojection::Reprojection;
use super::{
    CrsDescription, DatumShift, Feature, GridChoice, MAX_CURVE_VERTICES, PlacementError, Position,
};
use crate::text::Diagnostic;

/// How far a chord may stray from its curve unless told otherwise, in metres.
pub const DEFAULT_TOLERANCE: f64 = 0.001;
pub(super) const TOLERANCES: RangeInclusive<f64> = 0.0001..=100.0;

/// Metres, by EPSG operation 9371.
const WIENER_NULL_ABOVE_ADRIATIC: f64 = 156.680;

/// What heights are counted from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum HeightDatum {
    /// Wiener Null (EPSG:8881), as recorded.
    #[default]
    WienerNull,
    /// Austria's heights in use, over the Adriatic (EPSG:5778).
    Adriatic,
}

impl HeightDatum {
    /// A recorded height, over this datum.
    pub fn convert(self, over_wiener_null: f64) -> f64 {
        match self {
            Self::WienerNull => over_wiener_null,
            Self::Adriatic => over_wiener_null + WIENER_NULL_ABOVE_ADRIATIC,
        }
    }

    /// `Wiener Null` or `the Adriatic`, to follow the word "over".
    pub fn name(self) -> &'static str {
        match self {
            Self::WienerNull => "Wiener Null",
            Self::Adriatic => "the Adriatic",
        }
    }
}

/// A feature's geometry in the target CRS.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placed {
    /// The chords of a line, the closed ring of a circle, or one point.
    pub vertices: Vec<Position>,
    /// The first recorded point; for a circle, its centre.
    pub anchor: Position,
    /// [`Feature::angle`] turned into the target CRS, to 0.01°: counter-clockwise from its x axis,
    /// or from true east if it is geographic.
    pub angle: Option<f64>,
}

/// The target CRS, the height datum and the tolerance for curves.
pub struct Placement {
    reprojection: Option<Reprojection>,
    heights: HeightDatum,
    tolerance: f64,
}

impl Placement {
    /// Coordinates as they are recorded: EPSG:31256, over Wiener Null.
    pub fn native() -> Self {
        Self {
            reprojection: None,
            heights: HeightDatum::default(),
            tolerance: DEFAULT_TOLERANCE,
        }
    }

    /// Chooses a geographic or projected CRS, by any text that [`Transformer`](crate::Transformer) takes.
    /// Returns what an exported file should say about it.
    pub fn set_crs(
        &mut self,
        crs: &str,
        grid: GridChoice<'_>,
    ) -> Result<CrsDescription, PlacementError> {
        let target = Reprojection::new(crs, grid)?;
        let description = target.description.clone();
        self.reprojection = (!target.is_identity()).then_some(target);
        Ok(description)
    }

    /// Chooses the height datum. Heights are in metres whatever the CRS.
    pub fn set_heights(&mut self, heights: HeightDatum) {
        self.heights = heights;
    }

    /// Chooses how far a chord may stray from its curve: 0.0001 to 100 metres.
    pub fn set_tolerance(&mut self, metres: f64) -> Result<(), PlacementError> {
        if !TOLERANCES.contains(&metres) {
            return Err(PlacementError::Tolerance(metres));
        }
        self.tolerance = metres;
        Ok(())
    }

    /// The height datum.
    pub fn heights(&self) -> HeightDatum {
        self.heights
    }

    /// The tolerance for curves in metres.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// How coordinates leave the MGI datum.
    pub fn datum_shift(&self) -> &DatumShift {
        (self.reprojection.as_ref()).map_or(&DatumShift::None, |target| &target.shift)
    }

    /// What the transformer found doubtful about the CRS.
    pub fn warnings(&self) -> &[String] {
        (self.reprojection.as_ref()).map_or(&[], |target| &target.warnings)
    }

    /// Whether coordinates are longitude and latitude in degrees.
    pub fn is_geographic(&self) -> bool {
        (self.reprojection.as_ref()).is_some_and(Reprojection::is_geographic)
    }

    /// Densifies a feature's curves and transforms it. The error names the feature's first line.
    pub fn place(&self, feature: &Feature) -> Result<Placed, Diagnostic> {
        let line = *feature.lines.start();
        let Some(&first) = feature.support.first() else {
            return Err(Diagnostic::error(line, 0, "the feature has no point"));
        };
        let vertices = match feature.radius() {
            Some(radius) => densify_circle(first, radius, self.tolerance),
            None => densify_line(feature.record.geometry, &feature.support, self.tolerance),
        };
        let mut vertices = vertices.map_err(|TooManyVertices| {
            let message = format!(
                "the curve needs more than the limit of {MAX_CURVE_VERTICES} vertices at a tolerance of {} m",
                self.tolerance
            );
            Diagnostic::error(line, 0, message)
        })?;
        self.transform(&mut vertices, line)?;
        let anchor = match feature.radius() {
            Some(_) => self.transform_one(first, line)?,
            None => vertices[0],
        };
        let angle = match feature.angle() {
            Some(degrees) => Some(self.turn(degrees, first, anchor, line)?),
            None => None,
        };
        Ok(Placed {
            vertices,
            anchor,
            angle,
        })
    }

    /// Transforms recorded positions. `line` goes into the error.
    pub fn transform(&self, positions: &mut [Position], line: u64) -> Result<(), Diagnostic> {
        if let Some(target) = &self.reprojection {
            target.apply(positions).map_err(|reason| {
                Diagnostic::error(
                    line,
                    0,
                    format!("the feature cannot be transformed: {reason}"),
                )
            })?;
        }
        for position in positions {
            position.z = position.z.map(|height| self.heights.convert(height));
        }
        Ok(())
    }

    fn transform_one(&self, position: Position, line: u64) -> Result<Position, Diagnostic> {
        let mut positions = [position];
        self.transform(&mut positions, line)?;
        Ok(positions[0])
    }

    /// Follows a step of one metre from `recorded`, which has become `placed`.
    fn turn(
        &self,
        degrees: f64,
        recorded: Position,
        placed: Position,
        line: u64,
    ) -> Result<f64, Diagnostic> {
        let step = |direction: f64| self.transform_one(recorded.towards(direction, 1.0), line);
        let turned = if self.reprojection.is_none() {
            return Ok(degrees);
        } else if self.is_geographic() {
            // Gauss-Krüger keeps angles, so all directions turn as grid east does.
            let east = step(0.0)?;
            let along_parallel = (east.x - placed.x) * placed.y.to_radians().cos();
            degrees + (east.y - placed.y).atan2(along_parallel).to_degrees()
        } else {
            placed.direction(step(degrees.to_radians())?).to_degrees()
        };
        Ok((((turned * 100.0).round() as i32).rem_euclid(36_000)) as f64 / 100.0)
    }
}
