//! Keeps `pthread_cancel` from ending a thread inside the library.
//!
//! It would unwind through our frames, which aborts the program. The request stays pending, and takes
//! effect at the host's next cancellation point.

/// While it lives, the thread cannot be cancelled.
pub(super) struct NoCancellation(std::ffi::c_int);

impl NoCancellation {
    pub(super) fn enter() -> Self {
        Self(exchange_state(if cfg!(target_vendor = "apple") {
            0
        } else {
            1
        }))
    }
}

impl Drop for NoCancellation {
    fn drop(&mut self) {
        exchange_state(self.0);
    }
}

fn exchange_state(state: std::ffi::c_int) -> std::ffi::c_int {
    #[cfg(all(unix, not(target_os = "android")))]
    {
        use std::ffi::c_int;
        unsafe extern "C" {
            fn pthread_setcancelstate(state: c_int, former: *mut c_int) -> c_int;
        }
        let mut former = state;
        // SAFETY: the state is PTHREAD_CANCEL_DISABLE or a former one, and `former` is ours.
        unsafe { pthread_setcancelstate(state, &raw mut former) };
        former
    }
    #[cfg(not(all(unix, not(target_os = "android"))))]
    state
}
