//! Finding and opening files. NULL stands for the default context.

use std::ffi::{CStr, c_char, c_int, c_long, c_void};
use std::ptr;

use crate::error::Code;
use crate::ffi::boundary::{c_bytes, contain};
use crate::ffi::proj4::context::{Context, projCtx};
use crate::ffi::proj4::host_files;
use crate::files::{Lookup, path_from_bytes, text_of_bytes};

/// An open file. With the default file API it is a `FILE *`.
pub type PAFile = *mut c_int;

/// Functions in the manner of `fopen`, `fread`, `fseek`, `ftell` and `fclose`.
#[repr(C)]
#[derive(Clone, Copy)]
#[allow(non_snake_case)]
pub struct projFileAPI_t {
    pub FOpen: Option<unsafe extern "C" fn(projCtx, *const c_char, *const c_char) -> PAFile>,
    pub FRead: Option<unsafe extern "C" fn(*mut c_void, usize, usize, PAFile) -> usize>,
    pub FSeek: Option<unsafe extern "C" fn(PAFile, c_long, c_int) -> c_int>,
    pub FTell: Option<unsafe extern "C" fn(PAFile) -> c_long>,
    pub FClose: Option<unsafe extern "C" fn(PAFile)>,
}

pub type projFileAPI = projFileAPI_t;

/// A static, so that each function has one address by which `is_stdio` knows it.
static STDIO: projFileAPI = projFileAPI {
    FOpen: Some(stdio_open),
    FRead: Some(stdio_read),
    FSeek: Some(stdio_seek),
    FTell: Some(stdio_tell),
    FClose: Some(stdio_close),
};

/// Hosts get a pointer to it that is not `const`, and may replace its functions.
static mut DEFAULT_API: projFileAPI = STDIO;

pub(crate) fn is_stdio(api: &projFileAPI) -> bool {
    let addresses = |api: &projFileAPI| {
        (
            api.FOpen.map(|open| open as usize),
            api.FRead.map(|read| read as usize),
        )
    };
    addresses(api) == addresses(&STDIO)
}

#[inline(never)]
unsafe extern "C" fn stdio_open(_: projCtx, path: *const c_char, mode: *const c_char) -> PAFile {
    // SAFETY: the contract of `fopen`.
    unsafe { libc::fopen(path, mode) }.cast()
}

#[inline(never)]
unsafe extern "C" fn stdio_read(to: *mut c_void, size: usize, count: usize, file: PAFile) -> usize {
    // SAFETY: the contract of `fread`.
    unsafe { libc::fread(to, size, count, file.cast()) }
}

unsafe extern "C" fn stdio_seek(file: PAFile, offset: c_long, whence: c_int) -> c_int {
    // SAFETY: the contract of `fseek`.
    unsafe { libc::fseek(file.cast(), offset, whence) }
}

unsafe extern "C" fn stdio_tell(file: PAFile) -> c_long {
    // SAFETY: the contract of `ftell`.
    unsafe { libc::ftell(file.cast()) }
}

unsafe extern "C" fn stdio_close(file: PAFile) {
    // SAFETY: the contract of `fclose`.
    unsafe { libc::fclose(file.cast()) };
}

/// The file API on the C library's streams.
#[unsafe(no_mangle)]
pub extern "C" fn pj_get_default_fileapi() -> *mut projFileAPI {
    &raw mut DEFAULT_API
}

/// Makes a context open its grids and init files through `api`, which must outlive it. Such a file
/// is read whole and closed at once. NULL brings back the default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_set_fileapi(ctx: projCtx, api: *mut projFileAPI) {
    // SAFETY: NULL or a live context.
    let context = unsafe { Context::from_c(ctx) };
    *context.hooks().fileapi = if api.is_null() {
        pj_get_default_fileapi()
    } else {
        api
    };
    context.files_have_changed();
}

/// The file API of a context.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_get_fileapi(ctx: projCtx) -> *mut projFileAPI {
    // SAFETY: NULL or a live context.
    *unsafe { Context::from_c(ctx) }.hooks().fileapi
}

/// `fopen` through the context's file API.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_fopen(
    ctx: projCtx,
    path: *const c_char,
    mode: *const c_char,
) -> PAFile {
    // SAFETY: NULL or a live context, whose hook takes two C strings.
    unsafe {
        let context = Context::from_c(ctx);
        match context.file_api().FOpen {
            Some(open) if !path.is_null() && !mode.is_null() => open(context.to_c(), path, mode),
            _ => ptr::null_mut(),
        }
    }
}

/// `fread` through the context's file API.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_fread(
    ctx: projCtx,
    buffer: *mut c_void,
    size: usize,
    count: usize,
    file: PAFile,
) -> usize {
    // SAFETY: NULL or a live context, and the contract of `fread`.
    unsafe {
        match Context::from_c(ctx).file_api().FRead {
            Some(read) if !buffer.is_null() && !file.is_null() => read(buffer, size, count, file),
            _ => 0,
        }
    }
}

/// `fseek` through the context's file API.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_fseek(
    ctx: projCtx,
    file: PAFile,
    offset: c_long,
    whence: c_int,
) -> c_int {
    // SAFETY: NULL or a live context, and NULL or an open file.
    unsafe {
        match Context::from_c(ctx).file_api().FSeek {
            Some(seek) if !file.is_null() => seek(file, offset, whence),
            _ => -1,
        }
    }
}

/// `ftell` through the context's file API.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_ftell(ctx: projCtx, file: PAFile) -> c_long {
    // SAFETY: NULL or a live context, and NULL or an open file.
    unsafe {
        match Context::from_c(ctx).file_api().FTell {
            Some(tell) if !file.is_null() => tell(file),
            _ => -1,
        }
    }
}

/// `fclose` through the context's file API.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_fclose(ctx: projCtx, file: PAFile) {
    // SAFETY: NULL or a live context, and NULL or an open file.
    unsafe {
        match Context::from_c(ctx).file_api().FClose {
            Some(close) if !file.is_null() => close(file),
            _ => {}
        }
    }
}

/// `fgets` through the context's file API.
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

/// Opens a file on the search path through the context's file API, or returns NULL. The built-in
/// EPSG table and BeTA2007 are no files, and are not found here.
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
        let lookup = Lookup::new(&text_of_bytes(name), context);
        let places = lookup.places().iter();
        places
            .map(|path| context.open_by_hooks(path, mode))
            .find(|file| !file.is_null())
            .ok_or(Code::NoSuchFile)
    };
    context.run(body).unwrap_or(ptr::null_mut())
}

/// Sets the function that is asked first for the path of a file. It may return NULL, and be NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pj_set_finder(
    finder: Option<unsafe extern "C" fn(*const c_char) -> *const c_char>,
) {
    host_files::set_finder(finder);
}

/// Sets the folders that are searched after those of PROJ_LIB. The texts are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_set_searchpath(count: c_int, folders: *mut *const c_char) {
    let count = if folders.is_null() { 0 } else { count.max(0) };
    // SAFETY: `folders` holds `count` pointers, each NULL or a C string.
    let folders = (0..count as usize).filter_map(|index| unsafe { c_bytes(*folders.add(index)) });
    contain(|| host_files::set_folders(folders.map(path_from_bytes).collect()));
}
