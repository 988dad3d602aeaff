//! Conic and polyconic projections.

use super::registry::Entry;

pub(super) const ENTRIES: &[Entry] = &[];
