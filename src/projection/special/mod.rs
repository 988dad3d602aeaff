//! Projections for one region, one satellite or one polyhedron.

use super::registry::Entry;

pub(super) const ENTRIES: &[Entry] = &[];
