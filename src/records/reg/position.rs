//! Where a station stands.

use crate::{PointError, Transformer};

/// The position of a station.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Position {
    /// `GKK`: Gauss-Krüger coordinates on DHDN. The file stores kilometres.
    GaussKrueger {
        /// Metres, with the number of the strip as the leading digit (Rechtswert).
        easting: f64,
        /// Metres (Hochwert).
        northing: f64,
    },
    /// `GEO`: geographic coordinates. The file stores `gg.mmss` and names no datum; ETRS89 is
    /// assumed.
    Geographic {
        /// Decimal degrees east.
        longitude: f64,
        /// Decimal degrees north.
        latitude: f64,
    },
}

/// A position in another CRS.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TransformedPosition {
    /// Easting or longitude first, with angles in degrees. The third is of use only as the Z of
    /// a geocentric CRS, and is that of a point on the ellipsoid.
    pub coordinates: [f64; 3],
    /// What the transformer warns of.
    pub warnings: Vec<String>,
}

/// Why a position cannot be given in another CRS.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PositionError {
    /// The easting names no strip that BeTA2007 covers.
    #[error("the easting {0} m lies in none of the Gauss-Krüger strips 2 to 5")]
    Strip(f64),
    /// The CRS cannot be used.
    #[error(transparent)]
    Crs(#[from] crate::Error),
    /// The point cannot be transformed.
    #[error(transparent)]
    Point(#[from] PointError),
}

impl Position {
    /// The position in any CRS that [`Transformer::new`] takes. Gauss-Krüger coordinates change
    /// their datum by BeTA2007.
    pub fn in_crs(self, crs: &str) -> Result<TransformedPosition, PositionError> {
        let [x, y] = self.coordinates();
        let source = match (self, (x / 1e6) as u8) {
            (Self::Geographic { .. }, _) => "ETRS89_Lat-Lon".into(),
            (_, strip @ 2..=5) => format!("DE_DHDN_3GK{strip}"),
            _ => return Err(PositionError::Strip(x)),
        };
        let transformer = Transformer::new(&source, crs)?;
        Ok(TransformedPosition {
            coordinates: transformer.forward([x, y, 0.0])?,
            warnings: [transformer.warnings(), &transformer.point_warnings()].concat(),
        })
    }

    /// Easting and northing, or longitude and latitude.
    pub fn coordinates(self) -> [f64; 2] {
        match self {
            Self::GaussKrueger { easting, northing } => [easting, northing],
            Self::Geographic {
                longitude,
                latitude,
            } => [longitude, latitude],
        }
    }

    /// Reads the two numbers of header record 1 in the system that it names.
    pub(super) fn from_stored(system: &str, stored: [f64; 2]) -> Result<Self, String> {
        let position = match system.to_ascii_uppercase().as_str() {
            "GKK" => {
                // F8.3 may leave its decimal point out, which makes the number metres.
                let [easting, northing] =
                    stored.map(|n| if n >= 1e5 { n } else { (n * 1e3).round() });
                Self::GaussKrueger { easting, northing }
            }
            "GEO" => Self::Geographic {
                longitude: unpack_degrees(stored[0])?,
                latitude: unpack_degrees(stored[1])?,
            },
            "" => return Err("the coordinates have no system (GKK or GEO)".into()),
            _ => return Err(format!("the system {system:?} is neither GKK nor GEO")),
        };
        position.validated()
    }

    /// Columns 51 to 71 of header record 1, to the metre or the second of arc.
    pub(super) fn to_stored(self) -> Result<String, String> {
        let text = match self.validated()? {
            Self::GaussKrueger { easting, northing } => {
                format!("{:8.3} {:8.3} GKK", easting / 1e3, northing / 1e3)
            }
            Self::Geographic { .. } => {
                let [longitude, latitude] = self.coordinates().map(pack_degrees);
                format!("{longitude:8.4} {latitude:8.4} GEO")
            }
        };
        if text.len() > 21 {
            return Err(format!("the position {text} does not fit its columns"));
        }
        Ok(text)
    }

    fn validated(self) -> Result<Self, String> {
        let [x, y] = self.coordinates();
        match self {
            Self::GaussKrueger { .. } if !((1e5..1e7).contains(&x) && (1e5..1e7).contains(&y)) => {
                Err(format!("{x} m, {y} m are no Gauss-Krüger coordinates"))
            }
            Self::Geographic { .. } if !(x.abs() <= 180.0 && y.abs() <= 90.0) => {
                Err(format!("{x}, {y} are no longitude and latitude"))
            }
            _ => Ok(self),
        }
    }
}

/// `gg.mmss` to decimal degrees.
fn unpack_degrees(packed: f64) -> Result<f64, String> {
    // Rounded, so that binary noise cannot turn 27 minutes into 26 minutes and 100 seconds.
    let digits = (packed.abs() * 1e7).round() / 1e3;
    let (minutes, seconds) = ((digits / 100.0).floor() % 100.0, digits % 100.0);
    if minutes >= 60.0 || seconds >= 60.0 {
        return Err(format!(
            "{packed} is not degrees, minutes and seconds (gg.mmss)"
        ));
    }
    let all_seconds = (digits / 1e4).floor() * 3600.0 + minutes * 60.0 + seconds;
    Ok((all_seconds / 3600.0).copysign(packed))
}

fn pack_degrees(degrees: f64) -> f64 {
    let seconds = (degrees.abs() * 3600.0).round() as u32;
    let digits = seconds / 3600 * 10_000 + seconds / 60 % 60 * 100 + seconds % 60;
    (f64::from(digits) / 1e4).copysign(degrees)
}
