//! World maps with curved parallels.

use super::registry::Entry;

pub(super) const ENTRIES: &[Entry] = &[];
