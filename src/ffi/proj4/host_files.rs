//! The host program's say in how files are found and opened.

use std::borrow::Cow;
use std::ffi::{CStr, CString, c_char, c_void};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::context::{Context, PJ_LOG_DEBUG_MAJOR};
use super::context_layout::PAFile;
use super::defaults::is_stdio;
use super::seats;
use crate::ffi::boundary::c_bytes;
use crate::files::{
    Files, GatedLock, Namespace, Source, SystemFiles, bytes_of_path, bytes_of_text,
    path_from_bytes, text_of_bytes,
};

/// The largest grids in use have a few hundred megabytes.
const MAX_HOOKED_BYTES: usize = 1 << 30;
const READ_BYTES: usize = 1 << 16;

pub(super) type Finder = Option<unsafe extern "C" fn(*const c_char) -> *const c_char>;

static FINDER: GatedLock<Finder> = GatedLock::new(None);
static FOLDERS: GatedLock<Vec<PathBuf>> = GatedLock::new(Vec::new());

pub(super) fn set_finder(finder: Finder) {
    *FINDER.lock() = finder;
    seats::ALL.forget_plans();
}

pub(super) fn set_folders(folders: Vec<PathBuf>) {
    *FOLDERS.lock() = folders;
    seats::ALL.forget_plans();
}

impl Context {
    /// Whether files are opened by the host's own functions.
    pub(super) fn has_file_hooks(&self) -> bool {
        !is_stdio(&self.file_api())
    }

    /// Opens a file through the context's file API. NULL if that fails.
    pub(super) fn open_by_hooks(&self, path: &Path, mode: &CStr) -> PAFile {
        let path = CString::new(bytes_of_path(path));
        path.map_or(std::ptr::null_mut(), |path| self.open_file(&path, mode))
    }

    pub(super) fn open_file(&self, path: &CStr, mode: &CStr) -> PAFile {
        // SAFETY: the host gave us this function for a context and two C strings.
        let open = |open: unsafe extern "C" fn(_, _, _) -> _| unsafe {
            open(self.to_c(), path.as_ptr(), mode.as_ptr())
        };
        self.file_api().FOpen.map_or(std::ptr::null_mut(), open)
    }

    /// # Safety
    /// The contract of `fread`, but that the pointers may be NULL.
    pub(super) unsafe fn read_file(
        &self,
        buffer: *mut c_void,
        size: usize,
        count: usize,
        file: PAFile,
    ) -> usize {
        match self.file_api().FRead {
            // SAFETY: the caller's promise.
            Some(read) if !buffer.is_null() && !file.is_null() => unsafe {
                read(buffer, size, count, file)
            },
            _ => 0,
        }
    }

    /// # Safety
    /// `file` is NULL or open, and is not used again.
    pub(super) unsafe fn close_file(&self, file: PAFile) {
        if let Some(close) = self.file_api().FClose.filter(|_| !file.is_null()) {
            // SAFETY: the caller's promise.
            unsafe { close(file) };
        }
    }

    /// # Safety
    /// `file` is open, and came from this context's file API.
    unsafe fn read_whole(&self, file: PAFile) -> io::Result<Vec<u8>> {
        let (mut bytes, mut piece) = (Vec::new(), vec![0_u8; READ_BYTES]);
        loop {
            // SAFETY: the caller's promise, and `piece` has the room that we state.
            let length = unsafe { self.read_file(piece.as_mut_ptr().cast(), 1, READ_BYTES, file) };
            match piece.get(..length) {
                None => return Err(io::Error::other("the program's FRead has failed")),
                Some([]) => return Ok(bytes),
                Some(_) if bytes.len() + length > MAX_HOOKED_BYTES => {
                    return Err(io::Error::other(format!(
                        "a file that is read through hooks has at most {MAX_HOOKED_BYTES} bytes"
                    )));
                }
                Some(read) => {
                    bytes.try_reserve(length)?;
                    bytes.extend_from_slice(read);
                }
            }
        }
    }
}

impl Files for Context {
    fn found_by_host(&self, name: &str) -> Option<PathBuf> {
        let finder = (*FINDER.lock())?;
        let name = CString::new(bytes_of_text(name)).ok()?;
        // SAFETY: the host gave us this function, which returns NULL or a C string.
        unsafe { c_bytes(finder(name.as_ptr())) }.map(path_from_bytes)
    }

    fn host_folders(&self) -> Vec<PathBuf> {
        FOLDERS.lock().clone()
    }

    /// Hooks are used at once and never again: a grid outlives its context, and serves all threads.
    fn open(&self, path: &Path) -> io::Result<Arc<dyn Source>> {
        if !self.has_file_hooks() {
            return SystemFiles.open(path);
        }
        let file = self.open_by_hooks(path, c"rb");
        if file.is_null() {
            return Err(ErrorKind::NotFound.into());
        }
        // SAFETY: the file is open, and is not used after it is closed.
        let mut bytes = unsafe {
            let bytes = self.read_whole(file);
            self.close_file(file);
            bytes
        }?;
        bytes.shrink_to_fit();
        Ok(Arc::new(Cow::<[u8]>::Owned(bytes)))
    }

    /// The words are part of the interface: GDAL takes the path from the first `fopen(` it hears.
    fn log_search(&self, name: &str, last_tried: &Path, is_open: bool) {
        if *self.hooks().debug_level >= PJ_LOG_DEBUG_MAJOR {
            let path = text_of_bytes(&bytes_of_path(last_tried));
            let outcome = if is_open { "succeeded" } else { "failed" };
            let line = format!("pj_open_lib({name}): call fopen({path}) - {outcome}\n");
            self.log(PJ_LOG_DEBUG_MAJOR, &bytes_of_text(&line));
        }
    }

    fn namespace(&self) -> Namespace {
        let api = self.file_api();
        if is_stdio(&api) {
            return Namespace::FileSystem;
        }
        let mut hooks = self.hooks();
        // `FOpen` sees the context, so the application data may decide what a path means.
        if hooks.app_data.is_null() {
            Namespace::Lasting(api.FOpen.map_or(usize::MAX, |open| open as usize))
        } else {
            Namespace::owned_by(hooks.state.files_owner.get_or_insert_default())
        }
    }
}
