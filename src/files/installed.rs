//! The data folder of the installed prefix, found from the file that holds this code.

use std::path::PathBuf;

use super::gate::GatedLock;
#[cfg(windows)]
use super::windows::own_file;

/// Below the prefix of `libhochwert` and `hochwert`, and below the drop-in prefix.
const DATA_FOLDERS: [&str; 2] = ["lib/hochwert/proj4/share/proj", "share/proj"];

static KNOWN: GatedLock<Option<Option<PathBuf>>> = GatedLock::new(None);

pub(super) fn data_folder() -> Option<PathBuf> {
    if let Some(known) = KNOWN.lock().clone() {
        return known;
    }
    let found = own_file().and_then(|file| {
        let prefix = file.parent()?.parent()?;
        let mut folders = DATA_FOLDERS.into_iter().map(|folder| prefix.join(folder));
        folders.find(|folder| folder.is_dir())
    });
    KNOWN.lock().insert(found).clone()
}

pub(crate) fn forget_data_folder() {
    *KNOWN.lock() = None;
}

/// The kernel's path is absolute and free of links. The loader's is neither, and may have been
/// outdated by a change of folder.
#[cfg(target_os = "linux")]
fn own_file() -> Option<PathBuf> {
    use std::ffi::OsStr;
    use std::io::{BufRead, BufReader};
    use std::os::unix::ffi::OsStrExt;

    let address = (own_file as *const ()).addr();
    let maps = BufReader::new(std::fs::File::open("/proc/self/maps").ok()?);
    maps.split(b'\n').map_while(Result::ok).find_map(|line| {
        let (columns, path) = line.split_at(line.iter().position(|&byte| byte == b'/')?);
        let mut ends = str::from_utf8(columns).ok()?.split(['-', ' ']);
        let mut next_end = || usize::from_str_radix(ends.next()?, 16).ok();
        ((next_end()?..next_end()?).contains(&address)).then(|| OsStr::from_bytes(path).into())
    })
}

#[cfg(all(unix, not(target_os = "linux")))]
#[allow(unsafe_code)]
fn own_file() -> Option<PathBuf> {
    use std::ffi::{CStr, OsStr};
    use std::os::unix::ffi::OsStrExt;

    // SAFETY: `Dl_info` is plain pointers. The name stays while this code is loaded.
    let name = unsafe {
        let mut info: libc::Dl_info = std::mem::zeroed();
        let is_known = libc::dladdr(own_file as *const _, &mut info) != 0;
        (is_known && !info.dli_fname.is_null()).then(|| CStr::from_ptr(info.dli_fname))?
    };
    std::fs::canonicalize(OsStr::from_bytes(name.to_bytes())).ok()
}

#[cfg(not(any(unix, windows)))]
fn own_file() -> Option<PathBuf> {
    None
}

#[test]
fn the_own_file_of_a_program_is_the_program() {
    let canonical = |path: PathBuf| path.canonicalize().unwrap();
    let program = std::env::current_exe().unwrap();
    assert_eq!(own_file().map(canonical), Some(canonical(program)));
}
