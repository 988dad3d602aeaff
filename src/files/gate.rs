//! Locks that a `fork` cannot catch in the hands of a thread that the child will not have.
//!
//! Whoever holds one also keeps a gate closed, and the C interface closes that gate around a fork.
//! So these locks do not nest, and are held for moments: never while a file is read or a host is
//! called.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

type Guard = MutexGuard<'static, ()>;

static GATE: Mutex<()> = Mutex::new(());

thread_local! {
    /// The gate while this thread forks. Without a destructor, which would keep the library loaded.
    static KEPT_FOR_FORK: Cell<Option<ManuallyDrop<Guard>>> = const { Cell::new(None) };
}

/// While it lives, no other thread holds a `GatedLock`.
pub(crate) struct ClosedGate {
    guard: Option<Guard>,
    /// It stays closed afterwards. So the host's own fork handlers can call us.
    is_kept_for_fork: bool,
}

pub(crate) fn close_gate() -> ClosedGate {
    let kept = KEPT_FOR_FORK.take().map(ManuallyDrop::into_inner);
    ClosedGate {
        is_kept_for_fork: kept.is_some(),
        guard: kept.or_else(|| Some(GATE.lock().unwrap_or_else(PoisonError::into_inner))),
    }
}

impl ClosedGate {
    /// Opens the gate for as long as `must_wait` holds.
    pub(crate) fn wait_while(&mut self, signal: &Condvar, must_wait: fn() -> bool) {
        self.guard = self.guard.take().map(|guard| {
            let waited = signal.wait_while(guard, |()| must_wait());
            waited.unwrap_or_else(PoisonError::into_inner)
        });
    }
}

impl Drop for ClosedGate {
    fn drop(&mut self) {
        if self.is_kept_for_fork {
            KEPT_FOR_FORK.set(self.guard.take().map(ManuallyDrop::new));
        }
    }
}

#[cfg(all(unix, not(target_vendor = "apple")))]
pub(crate) mod fork {
    use super::{GATE, KEPT_FOR_FORK, ManuallyDrop, close_gate};

    pub(crate) fn keep_gate_closed() {
        close_gate().is_kept_for_fork = true;
    }

    pub(crate) fn open_gate() {
        drop(KEPT_FOR_FORK.take().map(ManuallyDrop::into_inner));
    }

    pub(crate) fn gate_is_open() -> bool {
        GATE.try_lock().is_ok()
    }
}

#[derive(Default)]
pub(crate) struct GatedLock<T>(Mutex<T>);

pub(crate) struct Locked<'a, T> {
    value: MutexGuard<'a, T>,
    /// Dropped last.
    _gate: ClosedGate,
}

impl<T> GatedLock<T> {
    pub(crate) const fn new(value: T) -> Self {
        Self(Mutex::new(value))
    }

    pub(crate) fn lock(&self) -> Locked<'_, T> {
        let gate = close_gate();
        Locked {
            value: self.0.lock().unwrap_or_else(PoisonError::into_inner),
            _gate: gate,
        }
    }
}

impl<T> Deref for Locked<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Locked<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}
