//! What the standard library does not ask of Windows: its ANSI code page, and our own DLL's name.

#![allow(unsafe_code)]

use std::ffi::OsString;
use std::os::windows::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};
use std::ptr;

use windows_sys::Win32::Globalization::{CP_ACP, MultiByteToWideChar, WideCharToMultiByte};
use windows_sys::Win32::System::LibraryLoader::{
    GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
    GetModuleFileNameW, GetModuleHandleExW,
};

/// No path of Windows has more UTF-16 units.
const LONGEST_PATH: usize = 1 << 15;

pub(super) fn path_from_ansi(bytes: &[u8]) -> PathBuf {
    // A path that is cut here is still too long to name a file.
    let bytes = &bytes[..bytes.len().min(4 * LONGEST_PATH)];
    let (mut wide, room) = (vec![0; bytes.len()], bytes.len() as i32);
    // SAFETY: both buffers have the stated length.
    let length =
        unsafe { MultiByteToWideChar(CP_ACP, 0, bytes.as_ptr(), room, wide.as_mut_ptr(), room) };
    OsString::from_wide(&wide[..length as usize]).into()
}

/// `None` if the code page lacks one of the characters.
pub(super) fn path_in_ansi(path: &Path) -> Option<Vec<u8>> {
    let wide: Vec<u16> = path.as_os_str().encode_wide().take(LONGEST_PATH).collect();
    let mut bytes = vec![0; 3 * wide.len()];
    // SAFETY: both buffers have the stated length, and the last two arguments are optional.
    let length = unsafe {
        let (from, to) = (wide.len() as i32, bytes.len() as i32);
        WideCharToMultiByte(
            CP_ACP,
            0,
            wide.as_ptr(),
            from,
            bytes.as_mut_ptr(),
            to,
            ptr::null(),
            ptr::null_mut(),
        )
    };
    bytes.truncate(length as usize);
    (path_from_ansi(&bytes) == path).then_some(bytes)
}

pub(super) fn own_file() -> Option<PathBuf> {
    let flags =
        GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    let (mut module, mut name) = (ptr::null_mut(), vec![0; LONGEST_PATH]);
    // SAFETY: the address is only compared, and `name` has the stated length.
    let length = unsafe {
        (GetModuleHandleExW(flags, own_file as *const _, &mut module) != 0)
            .then(|| GetModuleFileNameW(module, name.as_mut_ptr(), name.len() as u32))?
    };
    Some(OsString::from_wide(&name[..length as usize]).into())
}
