//! A context: the last error, the logger and the file API.

use std::cell::UnsafeCell;
use std::collections::BTreeSet;
use std::ffi::{CString, c_int, c_void};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ptr;
use std::sync::Arc;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

use once_cell::sync::Lazy;

use super::context_layout::{projCtx, projCtx_t, projFileAPI, projLogger};
use super::defaults::{pj_errno, pj_get_default_fileapi, pj_stderr_logger};
use super::seats;
use crate::error::{Code, Error};
use crate::ffi::boundary::{contain, contain_arithmetic};
use crate::files::{GatedLock, Locked, bytes_of_text, close_gate};
use crate::math::VectorPath;
use crate::plan::{Plan, threads_from_environment};

const PJ_LOG_NONE: c_int = 0;
/// The level of errors and of warnings.
const PJ_LOG_ERROR: c_int = 1;
pub(super) const PJ_LOG_DEBUG_MAJOR: c_int = 2;
const PJ_LOG_DEBUG_MINOR: c_int = 3;

/// A context forgets what it has said when it has said this much.
const MAX_REMEMBERED: usize = 4096;

#[repr(C)]
pub(super) struct Context {
    /// `last_errno` is used atomically, and the other fields under the lock of `state`.
    head: UnsafeCell<projCtx_t>,
    state: GatedLock<State>,
}

// SAFETY: see `head`. What its pointers lead to is the host's to share.
unsafe impl Sync for Context {}
// SAFETY: as for `Sync`.
unsafe impl Send for Context {}

#[derive(Clone, Default)]
pub(super) struct State {
    /// A logger of the host's own hears warnings at any debug level, unless the host has set 0.
    pub(super) has_own_logger: bool,
    pub(super) has_own_level: bool,
    /// Hashes of the warnings given so far, with their pair of definitions.
    said: BTreeSet<u64>,
    /// Keeps in the caches what was read through this context's hooks.
    pub(super) files_owner: Option<Arc<()>>,
}

/// The fields of `projCtx_t` that the host sets.
pub(super) struct Hooks<'a> {
    pub(super) debug_level: &'a mut c_int,
    pub(super) logger: &'a mut projLogger,
    pub(super) app_data: &'a mut *mut c_void,
    pub(super) fileapi: &'a mut *mut projFileAPI,
    pub(super) state: Locked<'a, State>,
}

static DEFAULT: Lazy<Context> = Lazy::new(|| {
    let asked =
        std::env::var("PROJ_DEBUG").map(|text| text.parse().ok().filter(|&level| level > 0));
    let head = projCtx_t {
        last_errno: 0,
        debug_level: asked.map_or(PJ_LOG_NONE, |level| level.unwrap_or(PJ_LOG_DEBUG_MINOR)),
        logger: Some(pj_stderr_logger),
        app_data: ptr::null_mut(),
        fileapi: pj_get_default_fileapi(),
    };
    Context {
        head: head.into(),
        state: GatedLock::default(),
    }
});

impl Context {
    #[inline]
    pub(super) fn default() -> &'static Self {
        Lazy::get(&DEFAULT).unwrap_or_else(Self::first_use)
    }

    /// Settles all that is set up once, where no fork can catch it half done.
    #[cold]
    fn first_use() -> &'static Self {
        let _gate = close_gate();
        VectorPath::current();
        threads_from_environment();
        &DEFAULT
    }

    /// Frees the memory of the default context, which stays usable.
    #[cfg(all(unix, not(target_vendor = "apple")))]
    pub(super) fn release_default() {
        if let Some(context) = Lazy::get(&DEFAULT) {
            let mut state = context.state.lock();
            (state.said, state.files_owner) = Default::default();
        }
    }

    /// A new context with the hooks of this one.
    pub(super) fn fork(&self) -> Self {
        let Hooks {
            debug_level,
            logger,
            app_data,
            fileapi,
            state,
        } = self.hooks();
        let head = projCtx_t {
            last_errno: 0,
            debug_level: *debug_level,
            logger: *logger,
            app_data: *app_data,
            fileapi: *fileapi,
        };
        Self {
            head: head.into(),
            state: GatedLock::new(State {
                said: BTreeSet::new(),
                files_owner: state.files_owner.clone(),
                ..*state
            }),
        }
    }

    /// NULL stands for the default context.
    ///
    /// # Safety
    /// `context` is NULL or live.
    #[inline]
    pub(super) unsafe fn from_c<'a>(context: projCtx) -> &'a Self {
        // SAFETY: a `projCtx` points to the head of a `Context`.
        unsafe { context.cast::<Self>().as_ref() }.unwrap_or_else(|| Self::default())
    }

    pub(super) fn to_c(&self) -> projCtx {
        ptr::from_ref(self).cast_mut().cast()
    }

    pub(super) fn hooks(&self) -> Hooks<'_> {
        let (state, head) = (self.state.lock(), self.head.get());
        // SAFETY: the lock goes with the references, which leave out `last_errno`.
        unsafe {
            Hooks {
                debug_level: &mut (*head).debug_level,
                logger: &mut (*head).logger,
                app_data: &mut (*head).app_data,
                fileapi: &mut (*head).fileapi,
                state,
            }
        }
    }

    pub(super) fn file_api(&self) -> projFileAPI {
        // SAFETY: the pointer is never NULL, and the host keeps its file API alive.
        unsafe { **self.hooks().fileapi }
    }

    /// From now on a name may mean another file in this context.
    pub(super) fn files_have_changed(&self) {
        self.hooks().state.files_owner = None;
        seats::ALL.forget_plans();
    }

    #[inline]
    fn last_errno(&self) -> &AtomicI32 {
        // SAFETY: the field is aligned, lives as long as `self`, and is only used atomically.
        unsafe { AtomicI32::from_ptr(&raw mut (*self.head.get()).last_errno) }
    }

    pub(super) fn errno(&self) -> c_int {
        self.last_errno().load(Relaxed)
    }

    /// Sets the context's error number and `pj_errno`, and returns it.
    #[inline]
    pub(super) fn set_errno(&self, number: c_int) -> c_int {
        // SAFETY: the static is aligned, and we only use it atomically.
        let global = unsafe { AtomicI32::from_ptr(&raw mut pj_errno) };
        for cell in [self.last_errno(), global] {
            // Threads that succeed must not fight over the cache line.
            if cell.load(Relaxed) != number {
                cell.store(number, Relaxed);
            }
        }
        number
    }

    /// Runs the body of an export, and records how it ended. A panic counts as an error.
    #[inline(always)]
    pub(super) fn run<T>(&self, body: impl FnOnce() -> Result<T, Code>) -> Result<T, c_int> {
        self.record(contain(body))
    }

    /// `run` for a body that only computes.
    #[inline(always)]
    pub(super) fn run_arithmetic<T>(
        &self,
        body: impl FnOnce() -> Result<T, Code>,
    ) -> Result<T, c_int> {
        self.record(contain_arithmetic(body))
    }

    #[inline(always)]
    fn record<T>(&self, outcome: Option<Result<T, Code>>) -> Result<T, c_int> {
        match outcome.unwrap_or(Err(Code::BadDefinition)) {
            Ok(result) => {
                self.set_errno(0);
                Ok(result)
            }
            Err(code) => Err(self.set_errno(code as c_int)),
        }
    }

    /// Tells the logger what a bare error number cannot.
    pub(super) fn explain(&self, error: &Error) -> Code {
        self.warn(&error.to_string());
        error.code()
    }

    /// Gives the logger a plan's warnings, or the reason that there is no plan.
    pub(super) fn announce(
        &self,
        subject: impl Hash,
        plan: Result<Plan, Error>,
    ) -> Result<Plan, Code> {
        let plan = plan.map_err(|error| {
            self.warn_once(&subject, &error.to_string());
            error.code()
        })?;
        for warning in &plan.warnings {
            self.warn_once(&subject, warning);
        }
        Ok(plan)
    }

    /// Gives a warning once for each `subject`.
    pub(super) fn warn_once(&self, subject: impl Hash, message: &str) {
        let mut hasher = DefaultHasher::new();
        (subject, message).hash(&mut hasher);
        let is_new = self.hears_warnings() && {
            let said = &mut self.hooks().state.said;
            if said.len() == MAX_REMEMBERED {
                said.clear();
            }
            said.insert(hasher.finish())
        };
        if is_new {
            self.warn(message);
        }
    }

    fn warn(&self, message: &str) {
        if self.hears_warnings() {
            self.log(
                PJ_LOG_ERROR,
                &bytes_of_text(&format!("hochwert: {message}")),
            );
        }
    }

    fn hears_warnings(&self) -> bool {
        let hooks = self.hooks();
        *hooks.debug_level >= PJ_LOG_ERROR
            || hooks.state.has_own_logger && !hooks.state.has_own_level
    }

    /// Calls the logger, with no lock held, since it may call us.
    pub(super) fn log(&self, level: c_int, message: &[u8]) {
        let (logger, app_data) = {
            let hooks = self.hooks();
            (*hooks.logger, *hooks.app_data)
        };
        let message = CString::new(
            message
                .iter()
                .copied()
                .filter(|&byte| byte != 0)
                .collect::<Vec<_>>(),
        );
        if let (Some(logger), Ok(message)) = (logger, message) {
            // SAFETY: the host gave us this function for these arguments.
            unsafe { logger(app_data, level, message.as_ptr()) };
        }
    }
}
