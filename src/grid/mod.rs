//! Grids of datum shifts and geoid heights: the model, the file formats, lookup and interpolation.

mod formats;
mod index;
mod lattice;
mod list;
mod model;
mod nodes;
pub(crate) mod ntv2;
mod shift;

pub(crate) use list::{GridList, forget_grids};
pub(crate) use model::GridKind;
pub(crate) use shift::{BackwardShift, ForwardShift, GeoidShift};
