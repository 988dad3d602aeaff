//! Pseudocylindrical projections: straight parallels, curved meridians.

use super::registry::Entry;

pub(super) const ENTRIES: &[Entry] = &[];
