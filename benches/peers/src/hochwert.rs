//! Hochwert as an old program sees it: the shared library, through `pj_transform`.

use std::ffi::{CString, c_char, c_int, c_long, c_void};
use std::path::Path;
use std::ptr::null_mut;

use libloading::Library;

use crate::Measured;
use crate::jobs::{Job, Points};

type Handle = *mut c_void;
type PjTransform =
    unsafe extern "C" fn(Handle, Handle, c_long, c_int, *mut f64, *mut f64, *mut f64) -> c_int;

#[repr(C)]
struct Point([f64; 2]);
type PjProject = unsafe extern "C" fn(Point, Handle) -> Point;

pub struct Hochwert {
    pub path: &'static str,
    library: Library,
    transform: PjTransform,
    /// `pj_fwd` and `pj_inv`
    projections: [PjProject; 2],
}

pub struct Pair<'a> {
    library: &'a Hochwert,
    handles: [Handle; 2],
}

impl Hochwert {
    /// The fastest path first.
    pub fn on_each_path(library: &Path) -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        let paths = [
            ("avx512", is_x86_feature_detected!("avx512vl")),
            ("avx2", is_x86_feature_detected!("avx2")),
            ("scalar", true),
        ];
        #[cfg(not(target_arch = "x86_64"))]
        let paths = [("neon", cfg!(target_arch = "aarch64")), ("scalar", true)];
        paths
            .into_iter()
            .filter(|path| path.1)
            .map(|(path, _)| Self::load(library, path, 1))
            .collect()
    }

    /// The library reads its settings once, so each setting gets a copy of the file.
    fn load(library: &Path, path: &'static str, threads: usize) -> Self {
        let copy = format!("./libproj-{path}-{threads}.so");
        std::fs::copy(library, &copy).unwrap();
        // SAFETY: no other thread runs, and the signature is that of proj_api.h.
        let loaded = unsafe {
            std::env::set_var("HOCHWERT_VECTOR", path);
            std::env::set_var("HOCHWERT_THREADS", threads.to_string());
            let library = Library::new(copy).unwrap();
            Self {
                path,
                transform: *library.get(b"pj_transform").unwrap(),
                projections: [b"pj_fwd", b"pj_inv"].map(|name| *library.get(name).unwrap()),
                library,
            }
        };
        loaded.pair("+proj=latlong", "+proj=latlong").transform(
            2,
            1,
            [0.0; 2].as_mut_ptr(),
            [0.0; 2].as_mut_ptr(),
        );
        // SAFETY: no other thread runs.
        ["HOCHWERT_VECTOR", "HOCHWERT_THREADS"]
            .into_iter()
            .for_each(|name| unsafe { std::env::remove_var(name) });
        loaded
    }

    pub fn with_threads(&self, threads: usize) -> Self {
        Self::load(
            Path::new(&format!("./libproj-{}-1.so", self.path)),
            self.path,
            threads,
        )
    }

    pub fn pair(&self, source: &str, target: &str) -> Pair<'_> {
        let handles = [source, target].map(|definition| {
            let text = CString::new(definition).unwrap();
            // SAFETY: the signature is that of proj_api.h.
            let handle = unsafe {
                self.library
                    .get::<unsafe extern "C" fn(*const c_char) -> Handle>(b"pj_init_plus")
                    .unwrap()(text.as_ptr())
            };
            assert!(!handle.is_null(), "{definition}");
            handle
        });
        Pair {
            library: self,
            handles,
        }
    }

    /// From a projection's own `latlong` to it, or back.
    pub fn with_latlong(&self, definition: &str, is_inverse: bool) -> Pair<'_> {
        let is_figure = |word: &&str| {
            ["+ellps=", "+R=", "+a=", "+rf="]
                .iter()
                .any(|key| word.starts_with(key))
        };
        let figure: Vec<_> = definition.split(' ').filter(is_figure).collect();
        let latlong = format!("+proj=latlong {}", figure.join(" "));
        if is_inverse {
            self.pair(definition, &latlong)
        } else {
            self.pair(&latlong, definition)
        }
    }

    pub fn measure(&self, job: &Job, input: &Points) -> Measured {
        let pair = self.pair(&job.source, &job.target);
        crate::measure(input, job.calls, |count, stride, x, y| {
            pair.transform(count, stride, x, y)
        })
    }
}

impl Pair<'_> {
    /// `pj_inv` of the source, or `pj_fwd` of the target.
    pub fn project(&self, is_inverse: bool, point: [f64; 2]) -> [f64; 2] {
        let (call, handle) = (
            self.library.projections[usize::from(is_inverse)],
            self.handles[usize::from(!is_inverse)],
        );
        // SAFETY: the signature is that of proj_api.h.
        unsafe { call(Point(point), handle) }.0
    }

    pub fn transform(&self, count: usize, stride: usize, x: *mut f64, y: *mut f64) {
        let [source, target] = self.handles;
        // SAFETY: every caller passes arrays of this count and stride.
        let code = unsafe {
            (self.library.transform)(
                source,
                target,
                count as c_long,
                stride as c_int,
                x,
                y,
                null_mut(),
            )
        };
        assert_eq!(code, 0);
    }
}

impl Drop for Pair<'_> {
    fn drop(&mut self) {
        // SAFETY: the signature is that of proj_api.h, and the handles are ours.
        unsafe {
            let free = self
                .library
                .library
                .get::<unsafe extern "C" fn(Handle)>(b"pj_free")
                .unwrap();
            self.handles.into_iter().for_each(|handle| free(handle));
        }
    }
}
