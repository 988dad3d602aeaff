//! Grids of datum shifts and geoid heights: the model, the file formats, lookup and interpolation.
//!
//! A [`Transformer`](crate::Transformer) loads the grids that its definitions name. [`GridFile`]
//! is for the files themselves:
//!
//! ```
//! use hochwert::grid::{Format, GridFile};
//!
//! let beta = GridFile::open("BETA2007.gsb")?;
//! let [east, north, _] = beta.shift_at(7.483333333333, 53.5)?;
//! assert_eq!(format!("{east:.4}\" {north:.4}\""), "-2.9783\" -5.5399\"");
//! assert!(beta.check()?.is_empty());
//!
//! let mut text = Vec::new();
//! beta.write(Format::Ntv2Text, &mut text)?;
//! assert!(text.starts_with(b"NUM_OREC 11\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod contents;
mod ctable2;
mod detect;
mod field;
mod file;
mod flat;
mod format;
mod geotiff;
mod gtx;
mod index;
mod lattice;
mod list;
mod lla;
mod load;
mod model;
mod names;
mod nodes;
mod ntv1;
mod ntv2;
mod review;
mod scattered;
mod shift;
mod wrap;
mod zeros;

pub use contents::Header;
pub use file::{GridFile, Node, Subgrid};
pub use format::Format;
pub(crate) use list::GridList;
pub(crate) use lla::LlaTable;
pub(crate) use load::{OwnedGrids, forget_grids};
pub use model::GridKind;
pub(crate) use names::all_names;
pub(crate) use shift::{GridShift, GridUse};
