//! Tells apart hosts for which one path means different files.

use std::cmp::Ordering;
use std::sync::{Arc, Weak};

#[derive(Clone)]
pub(crate) enum Namespace {
    FileSystem,
    /// Lasts as long as the process. The number is an address that is the host's alone.
    Lasting(usize),
    /// Ends with its owner. The weak pointer keeps the address from being used again.
    Owned(Weak<()>),
}

impl Namespace {
    pub(crate) fn owned_by(owner: &Arc<()>) -> Self {
        Self::Owned(Arc::downgrade(owner))
    }

    pub(super) fn has_ended(&self) -> bool {
        matches!(self, Self::Owned(owner) if owner.strong_count() == 0)
    }

    fn address(&self) -> usize {
        match self {
            Self::FileSystem => 0,
            Self::Lasting(address) => *address,
            Self::Owned(owner) => owner.as_ptr().addr(),
        }
    }
}

impl Ord for Namespace {
    fn cmp(&self, other: &Self) -> Ordering {
        self.address().cmp(&other.address())
    }
}

impl PartialOrd for Namespace {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Namespace {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl Eq for Namespace {}
