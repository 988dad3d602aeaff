//! The plans of the pairs that a thread has used lately.
//!
//! Old programs call `pj_transform` once for each point, so a hit takes no lock.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::error::Code;
use crate::transform::Plan;

const CAPACITY: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Key {
    /// Of the two handles.
    pub(super) serials: [u64; 2],
    pub(super) heights: bool,
    /// `pj_datum_transform`, not `pj_transform`.
    pub(super) datum_only: bool,
}

struct Entry {
    key: Key,
    generation: u64,
    plan: Rc<Plan>,
}

/// Grows whenever a name may come to mean another file.
static GENERATION: AtomicU64 = AtomicU64::new(0);

thread_local! {
    static RECENT: RefCell<Vec<Entry>> = const { RefCell::new(Vec::new()) };
}

/// Does nothing while the thread is ending, when an `atexit` handler may still call us.
#[inline]
fn with_entries<T>(work: impl FnOnce(&mut Vec<Entry>) -> Option<T>) -> Option<T> {
    RECENT
        .try_with(|recent| work(&mut *recent.try_borrow_mut().ok()?))
        .ok()?
}

#[inline(always)]
pub(super) fn plan_for(
    key: Key,
    build: impl FnOnce() -> Result<Plan, Code>,
) -> Result<Rc<Plan>, Code> {
    let generation = GENERATION.load(Relaxed);
    let cached = with_entries(|entries| {
        let place = entries
            .iter()
            .position(|entry| entry.key == key && entry.generation == generation)?;
        let plan = entries[place].plan.clone();
        if place > 0 {
            entries.swap(place, place - 1);
        }
        Some(plan)
    });
    cached.map_or_else(|| build().map(|plan| remembered(key, generation, plan)), Ok)
}

#[cold]
fn remembered(key: Key, generation: u64, plan: Plan) -> Rc<Plan> {
    let plan = Rc::new(plan);
    with_entries(|entries| {
        entries.retain(|entry| entry.generation == generation);
        entries.truncate(CAPACITY - 1);
        entries.insert(
            0,
            Entry {
                key,
                generation,
                plan: plan.clone(),
            },
        );
        Some(())
    });
    plan
}

/// Drops this thread's plans for a handle. Those of other threads never match again, and age out.
pub(super) fn forget_handle(serial: u64) {
    with_entries(|entries| {
        entries.retain(|entry| !entry.key.serials.contains(&serial));
        Some(())
    });
}

/// Makes every thread build its plans anew.
pub(super) fn invalidate() {
    GENERATION.fetch_add(1, Relaxed);
}

/// Like `invalidate`, and lets go of the grids that this thread's plans hold.
pub(super) fn forget_all() {
    invalidate();
    with_entries(|entries| Some(std::mem::take(entries)));
}
