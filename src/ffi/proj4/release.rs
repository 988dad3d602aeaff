//! The release of PROJ.4 that a library stands in for under its soname.

use std::ffi::c_int;

unsafe extern "C" {
    /// In `release.c`.
    safe static hochwert_proj_release: c_int;
}

/// Before 4.9.3, `PJ` has no `fwd3d` and `inv3d`, and `geod_geodesicline` no `a13` and `s13`.
#[inline]
pub(super) fn has_shorter_structures() -> bool {
    hochwert_proj_release < 493
}
