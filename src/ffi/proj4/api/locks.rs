//! The lock that PROJ.4 lends to its callers. Hochwert itself never takes it.

use std::ptr;
use std::sync::Condvar;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::files::close_gate;

// Both change only while the gate is closed. A depth of 0 means that the lock is free.
static OWNER: AtomicUsize = AtomicUsize::new(0);
static DEPTH: AtomicUsize = AtomicUsize::new(0);
static RELEASED: Condvar = Condvar::new();

/// Differs between living threads, and stays the same across a fork.
fn this_thread() -> usize {
    thread_local!(static MARK: u8 = const { 0 });
    MARK.with(|mark| ptr::from_ref(mark).addr())
}

fn is_held_by_another() -> bool {
    DEPTH.load(Relaxed) > 0 && OWNER.load(Relaxed) != this_thread()
}

/// Takes a lock of the whole process. A thread may take it again, and must release it as often.
#[unsafe(no_mangle)]
pub extern "C" fn pj_acquire_lock() {
    let mut gate = close_gate();
    gate.wait_while(&RELEASED, is_held_by_another);
    OWNER.store(this_thread(), Relaxed);
    DEPTH.fetch_add(1, Relaxed);
}

/// Undoes one `pj_acquire_lock` of this thread.
#[unsafe(no_mangle)]
pub extern "C" fn pj_release_lock() {
    let _gate = close_gate();
    if DEPTH.load(Relaxed) > 0 && !is_held_by_another() && DEPTH.fetch_sub(1, Relaxed) == 1 {
        RELEASED.notify_one();
    }
}

/// Has nothing to do: the lock holds no memory.
#[unsafe(no_mangle)]
pub extern "C" fn pj_cleanup_lock() {}

/// In the child of a fork no other thread is left to release the lock.
#[cfg(all(unix, not(target_vendor = "apple")))]
pub(crate) fn release_if_orphaned() {
    if is_held_by_another() {
        DEPTH.store(0, Relaxed);
    }
}
