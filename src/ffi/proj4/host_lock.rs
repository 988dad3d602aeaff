//! The lock that PROJ.4 lends to its callers. Hochwert itself never takes it.

use std::ptr;
use std::sync::Condvar;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use crate::files::close_gate;

// All change only while the gate is closed. A depth of 0 means that the lock is free.
static OWNER: AtomicUsize = AtomicUsize::new(0);
static DEPTH: AtomicUsize = AtomicUsize::new(0);
/// The process that is forking, or 0.
static PARENT: AtomicU32 = AtomicU32::new(0);
static RELEASED: Condvar = Condvar::new();

/// Differs between living threads, and stays the same across a fork.
fn this_thread() -> usize {
    thread_local!(static MARK: u8 = const { 0 });
    MARK.with(|mark| ptr::from_ref(mark).addr())
}

fn is_held_by_another() -> bool {
    DEPTH.load(Relaxed) > 0 && OWNER.load(Relaxed) != this_thread()
}

pub(super) fn acquire() {
    let mut gate = close_gate();
    // The host's handler for the child may run before ours.
    release_if_orphaned();
    gate.wait_while(&RELEASED, is_held_by_another);
    OWNER.store(this_thread(), Relaxed);
    DEPTH.fetch_add(1, Relaxed);
}

pub(super) fn release() {
    let _gate = close_gate();
    if DEPTH.load(Relaxed) > 0 && !is_held_by_another() && DEPTH.fetch_sub(1, Relaxed) == 1 {
        RELEASED.notify_one();
    }
}

/// In the child of a fork no other thread is left to release the lock.
fn release_if_orphaned() {
    let parent = PARENT.load(Relaxed);
    if parent != 0 && parent != std::process::id() && is_held_by_another() {
        DEPTH.store(0, Relaxed);
    }
}

#[cfg(all(unix, not(target_vendor = "apple")))]
pub(super) fn before_fork() {
    PARENT.store(std::process::id(), Relaxed);
}

#[cfg(all(unix, not(target_vendor = "apple")))]
pub(super) fn after_fork() {
    release_if_orphaned();
    PARENT.store(0, Relaxed);
}
