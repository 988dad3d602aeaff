//! Vienna's multi-purpose map (Mehrzweckkarte, MZK) in the interface format of January 2002.
//!
//! A [`Reader`] streams [`Record`]s and checks them, [`Features`] joins them to lines, points and
//! texts, and a [`Placement`] gives those their vertices in any CRS. A [`Document`] holds a whole
//! file for editing. With the feature `convert`, a `Writer` exports features, a `Filter` selects
//! them, and a `Summary` counts them. Section numbers refer to the specification, *MZK-Datenschnittstelle*.
//!
//! ```
//! use hochwert::mzk::{Features, Kind, Placement, Reader};
//!
//! let file = "01234000150460001800000      37     50003410050000   14250409807142    0   0";
//! let placement = Placement::native();
//! for feature in Features::new(Reader::new(file.as_bytes())) {
//!     let feature = feature?;
//!     assert_eq!((feature.kind, feature.record.label()), (Kind::Point, Some("Baum")));
//!     let tree = placement.place(&feature)?.vertices[0];
//!     assert_eq!((tree.x, tree.y, tree.z), (5.0, 341_005.0, Some(14.25)));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assemble;
mod check;
mod codes;
mod curve;
mod description;
mod document;
#[cfg(feature = "convert")]
mod export;
#[cfg(feature = "convert")]
mod extent;
mod feature;
#[cfg(feature = "convert")]
mod filter;
mod flags;
mod format;
mod layout;
mod location;
mod parse;
mod placement;
mod reader;
mod record;
mod reprojection;
#[cfg(feature = "convert")]
mod summary;

pub use assemble::{Features, MAX_SEGMENT_RECORDS};
pub use codes::{Code, Content, Layer, Side, Status, flag_label};
pub use curve::{CircularArc, MAX_CURVE_VERTICES, Position};
pub use description::CrsDescription;
pub use document::Document;
#[cfg(feature = "convert")]
pub use export::{Format, Target, Writer};
pub use feature::{Feature, Kind};
#[cfg(feature = "convert")]
pub use filter::Filter;
pub use flags::{GeometryType, HeightQuality, LineFlag, PointMark, SegmentMark};
pub use format::{Length, Minus, Style};
pub use location::Location;
pub use placement::{DEFAULT_TOLERANCE, HeightDatum, Placed, Placement};
pub use reader::{Entry, Reader};
pub use record::{PointCode, Record};
pub use reprojection::{DatumShift, GridChoice, NATIVE_CRS, PlacementError};
#[cfg(feature = "convert")]
pub use summary::Summary;
