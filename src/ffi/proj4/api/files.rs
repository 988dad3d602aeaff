//! Finding and opening files. NULL stands for the default context.

use std::ffi::{CStr, c_char, c_int, c_long, c_void};
use std::path::PathBuf;
use std::ptr;

use crate::error::Code;
use crate::ffi::boundary::{c_bytes, contain};
use crate::ffi::cancellation::NoCancellation;
use crate::ffi::proj4::context::Context;
use crate::ffi::proj4::context_layout::{PAFile, projCtx, projFileAPI};
use crate::ffi::proj4::defaults::pj_get_default_fileapi;
use crate::ffi::proj4::host_files;
use crate::files::{Files, bytes_of_path, path_from_bytes, places_of, text_of_bytes};
use crate::grid::all_names;

/// Makes a context open its grids and init files through `api`, which must outlive it. Such a file
/// is read whole and closed at once. NULL brings back the default.
///
/// # Safety
/// `ctx` is NULL or live. No other thread uses the context meanwhile. `api` stays the caller's, and
/// is not copied. Its functions return: they do not throw, `longjmp` or end their thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_set_fileapi(ctx: projCtx, api: *mut projFileAPI) {
    // SAFETY: NULL or a live context.
    let context = unsafe { Context::from_c(ctx) };
    *context.hooks().fileapi = if api.is_null() {
        pj_get_default_fileapi()
    } else {
        api
    };
    contain(|| context.files_have_changed());
}

/// The file API of a context.
///
/// # Safety
/// `ctx` is NULL or live. The caller does not own the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_get_fileapi(ctx: projCtx) -> *mut projFileAPI {
    // SAFETY: NULL or a live context.
    *unsafe { Context::from_c(ctx) }.hooks().fileapi
}

/// `fopen` through the context's file API.
///
/// # Safety
/// `ctx` is NULL or live. `path` and `mode` are NULL or end in NUL. The caller closes the file with
/// `pj_ctx_fclose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_fopen(
    ctx: projCtx,
    path: *const c_char,
    mode: *const c_char,
) -> PAFile {
    if path.is_null() || mode.is_null() {
        return ptr::null_mut();
    }
    let _until_return = NoCancellation::enter();
    // SAFETY: NULL or a live context, and two C strings.
    unsafe { Context::from_c(ctx).open_file(CStr::from_ptr(path), CStr::from_ptr(mode)) }
}

/// `fread` through the context's file API.
///
/// # Safety
/// `ctx` is NULL or live. `file` is NULL, or was opened through the same file API and is still
/// open. `buffer` is NULL or has room for `size` times `count` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_fread(
    ctx: projCtx,
    buffer: *mut c_void,
    size: usize,
    count: usize,
    file: PAFile,
) -> usize {
    let _until_return = NoCancellation::enter();
    // SAFETY: NULL or a live context, and the contract of `fread`.
    unsafe { Context::from_c(ctx).read_file(buffer, size, count, file) }
}

/// `fseek` through the context's file API.
///
/// # Safety
/// `ctx` is NULL or live. `file` is NULL, or was opened through the same file API and is still
/// open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_fseek(
    ctx: projCtx,
    file: PAFile,
    offset: c_long,
    whence: c_int,
) -> c_int {
    let _until_return = NoCancellation::enter();
    // SAFETY: NULL or a live context, and NULL or an open file.
    unsafe {
        match Context::from_c(ctx).file_api().FSeek {
            Some(seek) if !file.is_null() => seek(file, offset, whence),
            _ => -1,
        }
    }
}

/// `ftell` through the context's file API.
///
/// # Safety
/// `ctx` is NULL or live. `file` is NULL, or was opened through the same file API and is still
/// open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_ftell(ctx: projCtx, file: PAFile) -> c_long {
    let _until_return = NoCancellation::enter();
    // SAFETY: NULL or a live context, and NULL or an open file.
    unsafe {
        match Context::from_c(ctx).file_api().FTell {
            Some(tell) if !file.is_null() => tell(file),
            _ => -1,
        }
    }
}

/// `fclose` through the context's file API.
///
/// # Safety
/// `ctx` is NULL or live. `file` is NULL, or was opened through the same file API and is still
/// open. It is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_fclose(ctx: projCtx, file: PAFile) {
    let _until_return = NoCancellation::enter();
    // SAFETY: NULL or a live context, and NULL or an open file.
    unsafe { Context::from_c(ctx).close_file(file) }
}

/// `fgets` through the context's file API.
///
/// # Safety
/// `ctx` is NULL or live. `file` is NULL, or was opened through the same file API and is still
/// open. `line` is NULL or has room for `size` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_fgets(
    ctx: projCtx,
    line: *mut c_char,
    size: c_int,
    file: PAFile,
) -> *mut c_char {
    if line.is_null() || file.is_null() || size < 1 {
        return ptr::null_mut();
    }
    let _until_return = NoCancellation::enter();
    let (room, mut length) = (size as usize - 1, 0);
    // SAFETY: NULL or a live context, an open file, and `line` has `room` bytes and one more.
    unsafe {
        let Some(read) = Context::from_c(ctx).file_api().FRead else {
            return ptr::null_mut();
        };
        while length < room && read(line.add(length).cast(), 1, 1, file) == 1 {
            length += 1;
            if *line.add(length - 1) as u8 == b'\n' {
                break;
            }
        }
        if length == 0 && room > 0 {
            return ptr::null_mut();
        }
        line.add(length).write(0);
    }
    line
}

/// Opens a file on the search path through the context's file API, or returns NULL. The data that
/// are built into the library are no files, and are not found here.
///
/// From the level PJ_LOG_DEBUG_MAJOR on, the logger hears one line:
/// "pj_open_lib(NAME): call fopen(PATH) - succeeded", or "failed" with the last path tried.
///
/// # Safety
/// `ctx` is NULL or live. `name` and `mode` are NULL or end in NUL. The caller closes the file with
/// `pj_ctx_fclose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_open_lib(
    ctx: projCtx,
    name: *const c_char,
    mode: *const c_char,
) -> PAFile {
    // SAFETY: NULL or a live context; the others are NULL or C strings.
    let (context, name, mode) = unsafe {
        (
            Context::from_c(ctx),
            c_bytes(name),
            (!mode.is_null()).then(|| CStr::from_ptr(mode)),
        )
    };
    let body = || {
        let (name, mode) = name.zip(mode).ok_or(Code::NoParameters)?;
        let (_, file) = open_on_path(context, name, mode).ok_or(Code::NoSuchFile)?;
        Ok(file)
    };
    context.run(body).unwrap_or(ptr::null_mut())
}

/// Returns 1 if `pj_open_lib` finds the file and its path fits into `path`, and else 0. With a NULL
/// `path` it only asks. It came with PROJ 5.
///
/// # Safety
/// `ctx` is NULL or live. `name` is NULL or ends in NUL. `path` is NULL or has room for `size`
/// bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_find_file(
    ctx: projCtx,
    name: *const c_char,
    path: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: NULL or a live context, and NULL or a C string.
    let (context, name) = unsafe { (Context::from_c(ctx), c_bytes(name)) };
    let room = if path.is_null() { 0 } else { size };
    let give = |bytes: &[u8]| {
        if bytes.len() < room {
            // SAFETY: `path` has room for the bytes and a NUL.
            unsafe {
                path.copy_from(bytes.as_ptr().cast(), bytes.len());
                path.add(bytes.len()).write(0);
            }
        }
        path.is_null() || bytes.len() < room
    };
    let body = || {
        let found = name.and_then(|name| open_on_path(context, name, c"rb"));
        give(b"");
        found.is_some_and(|(found, file)| {
            // SAFETY: it has just been opened.
            unsafe { context.close_file(file) };
            let on_disk = std::path::absolute(&found)
                .ok()
                .filter(|_| found.is_relative() && !context.has_file_hooks());
            give(&bytes_of_path(&on_disk.unwrap_or(found)))
        })
    };
    contain(body).unwrap_or(false).into()
}

/// A grid is also found by its other names, as it is for a transformation. The logger hears one
/// line, and so never a failure before a success.
fn open_on_path(context: &Context, name: &[u8], mode: &CStr) -> Option<(PathBuf, PAFile)> {
    let name = text_of_bytes(name);
    let mut last_of_own_name = None;
    for spelling in all_names(&name) {
        for path in places_of(&spelling, context) {
            let file = context.open_by_hooks(&path, mode);
            if !file.is_null() {
                context.log_search(&name, &path, true);
                return Some((path, file));
            }
            if spelling == name {
                last_of_own_name = Some(path);
            }
        }
    }
    context.log_search(&name, &last_of_own_name.unwrap_or_default(), false);
    None
}

/// Sets the function that is asked first for the path of a file. It may return NULL, and be NULL.
///
/// # Safety
/// The finder may be called on any thread until another is set. It returns NULL, or a text that
/// ends in NUL and lives until its next call. It does not throw, `longjmp` or end its thread.
#[unsafe(no_mangle)]
pub extern "C" fn pj_set_finder(
    finder: Option<unsafe extern "C" fn(*const c_char) -> *const c_char>,
) {
    contain(|| host_files::set_finder(finder));
}

/// Sets the folders that are searched after those of PROJ_LIB. The texts are copied.
///
/// # Safety
/// `folders` is NULL or holds `count` pointers, each NULL or to a text that ends in NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_set_searchpath(count: c_int, folders: *mut *const c_char) {
    let count = if folders.is_null() { 0 } else { count.max(0) };
    // SAFETY: `folders` holds `count` pointers, each NULL or a C string.
    let folders = (0..count as usize).filter_map(|index| unsafe { c_bytes(*folders.add(index)) });
    contain(|| host_files::set_folders(folders.map(path_from_bytes).collect()));
}
