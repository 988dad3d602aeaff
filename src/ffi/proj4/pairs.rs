//! The plans between two handles that name no grids, and so never go out of date.
//!
//! Old programs call `pj_transform` once for each point, on any thread. So finding a plan takes no
//! lock and writes nothing, and a plan stays until the handle that keeps it is freed. That is the
//! younger of the two, which can only ever meet the handles that lived when it was made.

use once_cell::race::OnceBox;

use crate::plan::Plan;

/// Tells apart the plans that one handle keeps.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key(u64);

impl Key {
    #[inline(always)]
    pub(super) fn new(partner: u64, switches: [bool; 3]) -> Self {
        let [first, second, third] = switches.map(u64::from);
        Self(partner << 3 | first << 2 | second << 1 | third)
    }
}

struct Pair {
    key: Key,
    plan: Plan,
    below: [Pairs; 4],
}

/// A tree that only grows. The digits of a key lead the way down, which bounds its depth.
#[derive(Default)]
pub(super) struct Pairs(OnceBox<Pair>);

impl Pairs {
    /// The plan, or else the empty place where it belongs.
    #[inline(always)]
    pub(super) fn find(&self, key: Key) -> Result<&Plan, &Self> {
        let (mut place, mut digits) = (self, key.0 >> 3);
        loop {
            let pair = place.0.get().ok_or(place)?;
            if pair.key == key {
                return Ok(&pair.plan);
            }
            (place, digits) = (&pair.below[digits as usize % 4], digits / 4);
        }
    }

    /// Keeps `plan`, unless another thread was faster.
    pub(super) fn keep(&self, key: Key, plan: Plan) -> &Plan {
        let below = Default::default();
        let mut new = Some(Box::new(Pair { key, plan, below }));
        loop {
            match self.find(key) {
                Ok(plan) => return plan,
                Err(place) => new = new.and_then(|new| place.0.set(new).err()),
            }
        }
    }
}
