//! Delimited text as people save it, and the transformation of the coordinates in it.
//!
//! The separator, the decimal mark, the encoding, titles and the columns are found from the text.
//! [`TableTransformer`] replaces the coordinates and copies all else byte for byte; [`verify`]
//! recomputes test data. [`reg::Source`](crate::reg::Source) reads rain by the same rules.
//!
//! ```
//! use hochwert::table::{Options, TableTransformer};
//!
//! let table = "Punkt;Rechtswert;Hochwert\n007;2490000,00;5652000,00\n";
//! let transformer = TableTransformer::new("DE_DHDN_3GK2", "ETRS89_UTM32", Options::default())?;
//! let mut output = Vec::new();
//! let rows = transformer.run(table.as_bytes(), &mut output, |findings| assert!(findings.is_empty()))?;
//! assert_eq!((rows.transformed, rows.failed), (1, 0));
//! assert_eq!(output, b"Punkt;Rechtswert;Hochwert\n007;279488,0076;5654871,7129\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod angle;
pub(crate) mod cells;
mod coordinates;
pub(crate) mod head;
pub(crate) mod number;
pub(crate) mod reader;
pub(crate) mod time;

pub use angle::AngleFormat;
pub use cells::Separator;
pub use coordinates::{
    FAULT_MARK, Options, RowCounts, TableTransformer, Verification, ZoneColumn, ZonePrefix, verify,
};
pub use head::Column;
pub use number::DecimalMark;
