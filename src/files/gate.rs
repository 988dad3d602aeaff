//! Locks that a `fork` cannot catch in the hands of a thread that the child will not have.
//!
//! Whoever holds one also keeps a gate closed, and the C interface closes that gate around a fork.
//! So these locks do not nest, and are held for moments: never while a file is read or a host is
//! called.

use std::ops::{Deref, DerefMut};
use std::sync::{Mutex, MutexGuard, PoisonError};

static GATE: Mutex<()> = Mutex::new(());

/// Waits until no `GatedLock` is held, and keeps it so.
pub(crate) fn close_gate() -> MutexGuard<'static, ()> {
    GATE.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg_attr(any(not(unix), target_vendor = "apple"), allow(dead_code))]
pub(crate) fn gate_is_open() -> bool {
    GATE.try_lock().is_ok()
}

#[derive(Default)]
pub(crate) struct GatedLock<T>(Mutex<T>);

pub(crate) struct Locked<'a, T> {
    value: MutexGuard<'a, T>,
    /// Dropped last.
    _gate: MutexGuard<'static, ()>,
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
