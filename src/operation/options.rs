//! What a user may ask of the choice of an operation, and what is told of it.

use std::fmt;
use std::path::PathBuf;

use crate::error::{Code, Error};

/// Narrows the choice among EPSG's operations.
///
/// ```
/// use hochwert::{Crs, Options, Transformer};
///
/// let [from, to] = [Crs::new("EPSG:31467")?, Crs::new("EPSG:25832")?];
/// let helmert = Transformer::with_options(from, to, &Options::new().operation("EPSG:1776"))?;
/// assert_eq!(helmert.operation().accuracy, Some(3.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) accuracy: Option<f64>,
    pub(super) operation: Option<String>,
    pub(super) grid: Option<PathBuf>,
    pub(super) epoch: Option<f64>,
    pub(super) country: Option<String>,
}

impl Options {
    /// The best operation at each point, whatever its accuracy.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes only operations that are stated to be good to so many metres. It is an error if there
    /// is none, and a point that none of them covers fails.
    #[must_use]
    pub fn accuracy(mut self, metres: f64) -> Self {
        self.accuracy = Some(metres);
        self
    }

    /// Takes this operation, in whichever direction fits: `EPSG:N`, or its name.
    #[must_use]
    pub fn operation(mut self, operation: impl Into<String>) -> Self {
        self.operation = Some(operation.into());
        self
    }

    /// Takes this grid of shifts or geoid heights. A point outside it fails.
    #[must_use]
    pub fn grid(mut self, file: impl Into<PathBuf>) -> Self {
        self.grid = Some(file.into());
        self
    }

    /// The coordinates hold for this year, such as 2026.5. Operations that depend on time are
    /// applied for it, and preferred. It is an error if it does not lie between 1900 and 2100.
    #[must_use]
    pub fn epoch(mut self, year: f64) -> Self {
        self.epoch = Some(year);
        self
    }

    /// Takes this country's operations, also beside and across its borders: its name in English
    /// or German, or its ISO 3166 code.
    #[must_use]
    pub fn country(mut self, country: impl Into<String>) -> Self {
        self.country = Some(country.into());
        self
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        let message = match (self.accuracy, self.epoch) {
            (Some(metres), _) if metres.is_nan() || metres < 0.0 => {
                format!("the accuracy is {metres}, and must be 0 m or more")
            }
            (_, Some(year)) if !(1900.0..=2100.0).contains(&year) => {
                format!("the epoch is {year}, and must be a year from 1900 to 2100, such as 2026.5")
            }
            _ => return Ok(()),
        };
        Err(Error::new(Code::BadDefinition, message))
    }
}

/// A way from the source's datum or heights to the target's.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Operation {
    /// EPSG's name, with " + " between the parts of a chain.
    pub name: String,
    /// The EPSG code of each part that has one.
    pub codes: Vec<u32>,
    /// In metres, as EPSG states it; of a chain, the sum. `None` if it is not known.
    pub accuracy: Option<f64>,
    /// The name of the area of use.
    pub area: String,
    /// West, south, east and north in degrees. Across the antimeridian, east is beyond 180.
    pub bounds: [f64; 4],
    /// Whether it changes heights from one height system to another.
    pub changes_heights: bool,
    /// Whether points may take it. Otherwise it lacks a grid, or serves only if it is named.
    pub is_in_use: bool,
    /// The grid file that it needs and that was not found.
    pub missing_grid: Option<String>,
}

impl Operation {
    /// One that is not EPSG's.
    pub(crate) fn unregistered(name: &str, accuracy: Option<f64>) -> Self {
        Self {
            name: name.into(),
            codes: Vec::new(),
            accuracy,
            area: "World".into(),
            bounds: [-180.0, -90.0, 180.0, 90.0],
            changes_heights: false,
            is_in_use: true,
            missing_grid: None,
        }
    }

    /// Both together, with the area of the first unless that is the world.
    pub(crate) fn and(self, next: Self) -> Self {
        let place = if self.area == "World" { &next } else { &self };
        let accuracy = self.accuracy.zip(next.accuracy);
        Self {
            name: format!("{} + {}", self.name, next.name),
            codes: [&self.codes[..], &next.codes].concat(),
            accuracy: accuracy.map(|(first, second)| ((first + second) * 1e6).round() / 1e6),
            area: place.area.clone(),
            bounds: place.bounds,
            changes_heights: self.changes_heights || next.changes_heights,
            is_in_use: true,
            missing_grid: None,
        }
    }
}

/// The name, the codes and the accuracy.
impl fmt::Display for Operation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} [", self.name)?;
        for code in &self.codes {
            write!(out, "EPSG:{code}, ")?;
        }
        match self.accuracy {
            Some(metres) => write!(out, "accuracy {metres} m]"),
            None => write!(out, "accuracy unknown]"),
        }
    }
}
