//! The system's PROJ, through `proj.h`.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr::null_mut;

use crate::Measured;
use crate::jobs::{Calls, Points};

type Handle = *mut c_void;

#[repr(C)]
struct Info {
    numbers: [c_int; 3],
    texts: [*const c_char; 4],
    path_count: usize,
}

#[repr(C)]
struct OperationInfo {
    texts: [*const c_char; 3],
    has_inverse: c_int,
    accuracy: f64,
}

#[repr(C)]
struct Coordinate([f64; 4]);

#[link(name = "proj")]
unsafe extern "C" {
    safe fn proj_info() -> Info;
    fn proj_create(context: Handle, definition: *const c_char) -> Handle;
    fn proj_create_crs_to_crs(
        context: Handle,
        source: *const c_char,
        target: *const c_char,
        area: Handle,
    ) -> Handle;
    fn proj_pj_info(operation: Handle) -> OperationInfo;
    fn proj_destroy(operation: Handle) -> Handle;
    fn proj_trans(operation: Handle, direction: c_int, point: Coordinate) -> Coordinate;
    #[rustfmt::skip]
    fn proj_trans_generic(
        operation: Handle,
        direction: c_int,
        x: *mut f64,
        x_stride: usize,
        x_count: usize,
        y: *mut f64,
        y_stride: usize,
        y_count: usize,
        z: *mut f64,
        z_stride: usize,
        z_count: usize,
        t: *mut f64,
        t_stride: usize,
        t_count: usize,
    ) -> usize;
}

pub fn version() -> String {
    let [major, minor, patch] = proj_info().numbers;
    format!("PROJ {major}.{minor}.{patch}")
}

/// With its direction, 1 or −1.
pub struct Operation(Handle, c_int);

impl Operation {
    pub fn new(pipeline: &str) -> Self {
        let text = CString::new(pipeline).unwrap();
        // SAFETY: a C string, in the default context.
        let handle = unsafe { proj_create(null_mut(), text.as_ptr()) };
        assert!(!handle.is_null(), "{pipeline}");
        Self(handle, 1)
    }

    /// `None` if PROJ has none.
    pub fn inverse(mut self) -> Option<Self> {
        self.1 = -self.1;
        // SAFETY: the handle is ours.
        (unsafe { proj_pj_info(self.0) }.has_inverse != 0).then_some(self)
    }

    pub fn transform(&self, count: usize, stride: usize, x: *mut f64, y: *mut f64) {
        // SAFETY: every caller passes arrays of this count and stride.
        unsafe {
            if count == 1 {
                // PROJ's faster call for one point.
                [*x, *y, _, _] =
                    proj_trans(self.0, self.1, Coordinate([*x, *y, 0.0, f64::INFINITY])).0;
            } else {
                proj_trans_generic(
                    self.0,
                    self.1,
                    x,
                    8 * stride,
                    count,
                    y,
                    8 * stride,
                    count,
                    null_mut(),
                    0,
                    0,
                    null_mut(),
                    0,
                    0,
                );
            }
        }
    }
}

impl Drop for Operation {
    fn drop(&mut self) {
        // SAFETY: the handle is ours.
        unsafe { proj_destroy(self.0) };
    }
}

pub fn transform(pipeline: &str, mut points: Points) -> Points {
    let x = points.as_flattened_mut().as_mut_ptr();
    Operation::new(pipeline).transform(points.len(), 2, x, x.wrapping_add(1));
    points
}

pub fn measure(pipeline: &str, calls: Calls, input: &Points) -> Measured {
    let operation = Operation::new(pipeline);
    crate::measure(input, calls, |count, stride, x, y| {
        operation.transform(count, stride, x, y)
    })
}

pub fn set_up_pair(source: &CStr, target: &CStr) {
    // SAFETY: C strings, in the default context.
    let operation =
        unsafe { proj_create_crs_to_crs(null_mut(), source.as_ptr(), target.as_ptr(), null_mut()) };
    assert!(!Operation(operation, 1).0.is_null());
}
