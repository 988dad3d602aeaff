//! Azimuthal and perspective projections.

use super::registry::Entry;

pub(super) const ENTRIES: &[Entry] = &[];
