//! The plans between two handles.
//!
//! Old programs call `pj_transform` once for each point, on any thread. So finding a plan takes no
//! lock and writes nothing, and a plan stays until the handle that keeps it is freed. That is the
//! younger of the two, which can only ever meet the handles that lived when it was made.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use once_cell::race::OnceBox;

use crate::transform::Plan;

/// Grows whenever a name may come to mean another file.
static GENERATION: AtomicU64 = AtomicU64::new(0);

/// Makes each plan that names grids be checked before its next use.
pub(super) fn look_again() {
    GENERATION.fetch_add(1, Relaxed);
}

pub(super) fn generation() -> u64 {
    GENERATION.load(Relaxed)
}

/// Tells apart the plans that one handle keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Key(u64);

impl Key {
    #[inline(always)]
    pub(super) fn new(partner: u64, switches: [bool; 3]) -> Self {
        let [first, second, third] = switches.map(u64::from);
        Self(partner << 3 | first << 2 | second << 1 | third)
    }
}

pub(super) struct Pair {
    key: Key,
    /// The last generation in which the plan is known to have the right grids.
    valid_until: AtomicU64,
    pub(super) plan: Plan,
    pub(super) may_read_files: bool,
    below: [Pairs; 4],
}

/// A tree that only grows. The digits of a key lead the way down.
#[derive(Default)]
pub(super) struct Pairs(OnceBox<Pair>);

impl Pairs {
    #[inline(always)]
    pub(super) fn find(&self, key: Key) -> Option<&Pair> {
        let (mut pair, mut digits) = (self.0.get()?, key.0 >> 3);
        while pair.key != key || pair.valid_until.load(Relaxed) < GENERATION.load(Relaxed) {
            pair = pair.below[digits as usize % 4].0.get()?;
            digits /= 4;
        }
        Some(pair)
    }

    /// Keeps `plan`, unless one with the same grids is there already.
    pub(super) fn keep(&self, key: Key, plan: Plan, valid_until: u64) -> &Pair {
        let may_read_files = plan.grid_lists().any(|list| list.is_paged());
        let mut new = Box::new(Pair {
            key,
            valid_until: valid_until.into(),
            may_read_files,
            plan,
            below: Default::default(),
        });
        let (mut place, mut digits) = (self, key.0 >> 3);
        loop {
            let refused = place.0.set(new).err();
            let pair = place
                .0
                .get()
                .expect("it has just been set, by us or by another");
            let Some(refused) = refused else { return pair };
            if pair.key == key && pair.plan.grid_lists().eq(refused.plan.grid_lists()) {
                pair.valid_until.fetch_max(valid_until, Relaxed);
                return pair;
            }
            (new, place, digits) = (refused, &pair.below[digits as usize % 4], digits / 4);
        }
    }
}
