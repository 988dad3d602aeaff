//! The functions of the C runtime whose memory and streams we share with the host.
//!
//! Unix has one runtime. Windows has many, each with its own heap and its own `FILE`, and an old
//! program frees what we return with its own. So there we call the one that the program imports.

#[cfg(not(windows))]
pub(super) use libc::{calloc, fclose, fopen, fread, free, fseek, ftell, malloc, putchar};
#[cfg(windows)]
pub(super) use windows::{calloc, fclose, fopen, fread, free, fseek, ftell, malloc, putchar};

/// cbindgen:ignore
#[cfg(windows)]
mod windows {
    use std::ffi::{CStr, c_char, c_int, c_long, c_void};
    use std::os::windows::ffi::OsStrExt;
    use std::sync::LazyLock;
    use std::{mem, ptr};

    use libc::FILE;
    use windows_sys::Win32::System::LibraryLoader::{
        GetModuleHandleA, GetProcAddress, LOAD_LIBRARY_SEARCH_SYSTEM32, LoadLibraryExA,
    };

    use crate::files::path_from_bytes;

    /// The address of the DLL. A program that imports none has its runtime compiled in, or is not
    /// written in C. Since Visual Studio 2012 such a runtime shares its heap with the universal one.
    static RUNTIME: LazyLock<usize> = LazyLock::new(|| {
        let imported = imported_libraries().filter(|name| {
            let name = name.to_bytes().to_ascii_lowercase();
            name.starts_with(b"msvcr") || name.starts_with(b"ucrtbase")
        });
        // MinGW adds msvcrt.dll to a program whose runtime is another.
        let name = imported.min_by_key(|name| name.to_bytes().eq_ignore_ascii_case(b"msvcrt.dll"));
        // SAFETY: both take a C string.
        let module = unsafe {
            match name {
                Some(name) => GetModuleHandleA(name.as_ptr().cast()),
                None => LoadLibraryExA(
                    c"ucrtbase.dll".as_ptr().cast(),
                    ptr::null_mut(),
                    LOAD_LIBRARY_SEARCH_SYSTEM32,
                ),
            }
        };
        module.expose_provenance()
    });

    /// From the import directory of the program, as Microsoft's "PE Format" lays it out.
    fn imported_libraries() -> impl Iterator<Item = &'static CStr> {
        const OPTIONAL_HEADER: usize = 24;
        const IMPORT_DIRECTORY: usize = if cfg!(target_pointer_width = "64") {
            120
        } else {
            104
        };
        const DESCRIPTOR_BYTES: usize = 20;
        const NAME: usize = 12;
        // SAFETY: NULL names the program, whose handle is the address of its image.
        let image = unsafe { GetModuleHandleA(ptr::null()) }.cast::<u8>();
        // SAFETY: the loader has followed the same offsets, and the image stays.
        let offset_at =
            move |at: usize| unsafe { image.add(at).cast::<u32>().read_unaligned() } as usize;
        let first = offset_at(offset_at(0x3c) + OPTIONAL_HEADER + IMPORT_DIRECTORY);
        let descriptors = (first..)
            .step_by(DESCRIPTOR_BYTES)
            .take_while(move |_| first != 0);
        (descriptors.map(move |descriptor| offset_at(descriptor + NAME)))
            .take_while(|&name| name != 0)
            // SAFETY: as above, and each name is a C string.
            .map(move |name| unsafe { CStr::from_ptr(image.add(name).cast()) })
    }

    /// Defines each function as that of the program's runtime, or else of ours.
    macro_rules! of_the_program {
        ($($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
            pub(in crate::ffi::proj4) unsafe fn $name($($argument: $type),*) $(-> $result)? {
                type Function = unsafe extern "C" fn($($type),*) $(-> $result)?;
                unsafe extern "C" {
                    fn $name($($argument: $type),*) $(-> $result)?;
                }
                // SAFETY: every runtime gives the function this signature.
                static FUNCTION: LazyLock<Function> = LazyLock::new(|| unsafe {
                    let name = concat!(stringify!($name), "\0");
                    match GetProcAddress(ptr::with_exposed_provenance_mut(*RUNTIME), name.as_ptr()) {
                        Some(found) => mem::transmute::<unsafe extern "system" fn() -> isize, Function>(found),
                        None => $name,
                    }
                });
                // SAFETY: the caller keeps the contract of the C function.
                unsafe { FUNCTION($($argument),*) }
            }
        )*};
    }

    of_the_program! {
        malloc(size: usize) -> *mut c_void;
        calloc(count: usize, size: usize) -> *mut c_void;
        free(memory: *mut c_void);
        putchar(byte: c_int) -> c_int;
        _wfopen(path: *const u16, mode: *const u16) -> *mut FILE;
        fread(to: *mut c_void, size: usize, count: usize, file: *mut FILE) -> usize;
        fseek(file: *mut FILE, offset: c_long, whence: c_int) -> c_int;
        ftell(file: *mut FILE) -> c_long;
        fclose(file: *mut FILE) -> c_int;
    }

    /// Also takes UTF-8, as we do.
    pub(in crate::ffi::proj4) unsafe fn fopen(
        path: *const c_char,
        mode: *const c_char,
    ) -> *mut FILE {
        let wide = |text| -> Vec<u16> {
            // SAFETY: both arguments are C strings.
            let text = path_from_bytes(unsafe { CStr::from_ptr(text) }.to_bytes());
            text.as_os_str().encode_wide().chain([0]).collect()
        };
        // SAFETY: both end in a NUL.
        unsafe { _wfopen(wide(path).as_ptr(), wide(mode).as_ptr()) }
    }
}
