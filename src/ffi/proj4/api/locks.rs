//! The lock that PROJ.4 lends to its callers.

use crate::ffi::proj4::host_lock;

/// Takes a lock of the whole process. A thread may take it again, and must release it as often.
#[unsafe(no_mangle)]
pub extern "C" fn pj_acquire_lock() {
    #[cfg(all(unix, not(target_vendor = "apple")))]
    crate::ffi::proj4::process::keep_linked();
    host_lock::acquire();
}

/// Undoes one `pj_acquire_lock` of this thread.
#[unsafe(no_mangle)]
pub extern "C" fn pj_release_lock() {
    host_lock::release();
}

/// Has nothing to do: the lock holds no memory.
#[unsafe(no_mangle)]
pub extern "C" fn pj_cleanup_lock() {}
