//! The plans that hold grids. Whatever may change a handle's grids throws them away, so a plan that
//! is found is right.
//!
//! No other thread may be running a plan that is freed. So a thread takes a seat for the length of
//! a call, and runs only the plans of that seat. Nobody ever waits for a seat: a thread moves on to
//! the next, and stays there. So busy threads share no memory that they write, a callback may call
//! the library, and the child of a fork merely lacks the seats that were taken.

use std::cell::{Cell, UnsafeCell};
use std::collections::BTreeMap;
use std::ptr::NonNull;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicU64};

use super::pairs::Key;
use crate::plan::Plan;

pub(super) struct GridPlan {
    pub(super) plan: Plan,
    pub(super) may_read_files: bool,
}

/// By the serial number of the younger handle, and the key within that.
pub(super) type Plans = BTreeMap<(u64, Key), GridPlan>;

/// Spares a lone point the search. By the serial number of the source, and the key of the target.
type Shortcuts = [Option<((u64, Key), NonNull<GridPlan>)>; SHORTCUTS];
const SHORTCUTS: usize = 8;

/// Processors fetch cache lines in pairs.
#[repr(align(128))]
struct Seat {
    is_taken: AtomicBool,
    /// Whoever takes the seat next throws its plans away.
    is_stale: AtomicBool,
    plans: UnsafeCell<Plans>,
    /// They lead into `plans`, and are cleared before that changes.
    shortcuts: UnsafeCell<Shortcuts>,
}

// SAFETY: only the one `TakenSeat` reaches the cells, and plans may be sent between threads.
unsafe impl Sync for Seat where Plans: Send {}

/// One for each `u8`.
static SEATS: [Seat; 256] = [const {
    Seat {
        is_taken: AtomicBool::new(false),
        is_stale: AtomicBool::new(false),
        plans: UnsafeCell::new(Plans::new()),
        shortcuts: UnsafeCell::new([None; SHORTCUTS]),
    }
}; 256];

/// The seats that have ever had a plan.
pub(super) static ALL: SeatSet = SeatSet(AtomicU64::new(0));

thread_local! {
    /// Without a destructor, which would keep the library loaded.
    static USUAL_SEAT: Cell<u8> = const { Cell::new(0) };
}

pub(super) struct TakenSeat(&'static Seat);

impl TakenSeat {
    #[inline(always)]
    fn at(number: u8) -> Option<Self> {
        let seat = &SEATS[usize::from(number)];
        (!seat.is_taken.swap(true, Acquire)).then(|| Self(seat))
    }

    /// This thread's usual seat, if it is free and has nothing to throw away, which closes files.
    #[inline(always)]
    pub(super) fn usual() -> Option<Self> {
        Self::at(USUAL_SEAT.get()).filter(|seat| !seat.0.is_stale.load(Relaxed))
    }

    /// `None` if all are taken.
    pub(super) fn any() -> Option<Self> {
        let usual = USUAL_SEAT.get();
        let mut numbers = (0..=u8::MAX).map(|step| usual.wrapping_add(step));
        numbers.find_map(|number| {
            let seat = Self::at(number)?;
            USUAL_SEAT.set(number);
            Some(seat.tidied())
        })
    }

    fn tidied(mut self) -> Self {
        if self.0.is_stale.load(Relaxed) && self.0.is_stale.swap(false, SeqCst) {
            *self.plans() = Plans::new();
        }
        self
    }

    pub(super) fn plans(&mut self) -> &mut Plans {
        // SAFETY: the seat is ours alone until we are dropped.
        unsafe {
            *self.0.shortcuts.get() = [None; SHORTCUTS];
            &mut *self.0.plans.get()
        }
    }

    /// The plan between the handles with these serial numbers. `find` runs if there is no shortcut.
    #[inline(always)]
    pub(super) fn recall(
        &mut self,
        [source, target]: [u64; 2],
        [first, second]: [bool; 2],
        find: impl FnOnce(&Plans) -> Option<&GridPlan>,
    ) -> Option<&GridPlan> {
        let wanted = (source, Key::new(target, [false, first, second]));
        // SAFETY: as in `plans`, and a shortcut leads to a plan that has not moved since.
        unsafe {
            // The way there and the way back get different places.
            let shortcut =
                &mut (*self.0.shortcuts.get())[(2 * source + target) as usize % SHORTCUTS];
            match *shortcut {
                Some((key, plan)) if key == wanted => Some(plan.as_ref()),
                _ => find(&*self.0.plans.get())
                    .inspect(|&plan| *shortcut = Some((wanted, plan.into()))),
            }
        }
    }
}

impl Drop for TakenSeat {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.is_taken.store(false, Release);
    }
}

/// The seats that may have plans of a handle. Each bit stands for every 64th.
#[derive(Default)]
pub(super) struct SeatSet(AtomicU64);

impl SeatSet {
    /// Adds the seat that this thread has just taken, and returns the set as it was.
    pub(super) fn add_usual(&self) -> Self {
        Self(self.0.fetch_or(1 << (USUAL_SEAT.get() % 64), SeqCst).into())
    }

    fn numbers(&self) -> impl Iterator<Item = u8> {
        let bits = self.0.load(SeqCst);
        let without_lowest = |&rest: &u64| Some(rest & rest.wrapping_sub(1));
        let rests = std::iter::successors(Some(bits), without_lowest).take_while(|&rest| rest != 0);
        rests.flat_map(|rest| (rest.trailing_zeros() as u8..=u8::MAX).step_by(64))
    }

    /// Throws all their plans away: now, or else before the next use of the seat.
    pub(super) fn forget_plans(&self) {
        for number in self.numbers() {
            SEATS[usize::from(number)].is_stale.store(true, SeqCst);
            drop(TakenSeat::at(number).map(TakenSeat::tidied));
        }
    }

    /// Throws away the plans in which this handle is the younger.
    pub(super) fn forget_plans_of(&self, serial: u64) {
        let keys = (serial, Key::default())..(serial + 1, Key::default());
        for number in self.numbers() {
            let Some(mut seat) = TakenSeat::at(number) else {
                SEATS[usize::from(number)].is_stale.store(true, SeqCst);
                continue;
            };
            let plans = seat.plans();
            while let Some((&key, _)) = plans.range(keys.clone()).next() {
                plans.remove(&key);
            }
        }
    }
}
