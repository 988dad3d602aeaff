//! Tables of coordinates. `search` finds the `Layout` from the first rows, and `rewrite` replaces
//! the points of each batch by what the `checks` let pass.

mod area;
mod checks;
mod columns;
mod fit;
mod heights;
mod layout;
mod named;
mod names;
mod options;
mod reading;
mod rewrite;
mod search;
mod strip;
mod transformer;
mod unnamed;
mod value;
mod verify;
mod zones;

pub use options::{Options, ZoneColumn, ZonePrefix};
pub use rewrite::{FAULT_MARK, RowCounts};
pub use transformer::TableTransformer;
pub use verify::{Verification, verify};
