//! The five tables. Each ends in a row of NULLs.
//!
//! An executable that names a table gets its own copy, of the size that it saw when it was linked.
//! So no table may grow. They are mutable only because PROJ.4 did not declare them `const`.

use std::ffi::{CStr, c_char};
use std::ptr;

use crate::ffi::proj4::handle_layout::PJ;
use crate::geodesy::tables::{DATUMS, ELLIPSOIDS, PRIME_MERIDIANS, UNITS};
use crate::projection::registry::PROJ4_ENTRIES;

/// A projection.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct PJ_LIST {
    pub id: *mut c_char,
    /// Returns NULL: handles come from `pj_init` alone.
    pub proj: Option<unsafe extern "C" fn(*mut PJ) -> *mut PJ>,
    pub descr: *const *mut c_char,
}

/// An ellipsoid. `major` and `ell` are parameters, such as "a=6378137.0" and "rf=298.257".
#[repr(C)]
pub struct PJ_ELLPS {
    pub id: *mut c_char,
    pub major: *mut c_char,
    pub ell: *mut c_char,
    pub name: *mut c_char,
}

/// A unit of length. `to_meter` is a number or a fraction.
#[repr(C)]
pub struct PJ_UNITS {
    pub id: *mut c_char,
    pub to_meter: *mut c_char,
    pub name: *mut c_char,
}

/// A datum. `defn` is a `towgs84` or `nadgrids` parameter.
#[repr(C)]
pub struct PJ_DATUMS {
    pub id: *mut c_char,
    pub defn: *mut c_char,
    pub ellipse_id: *mut c_char,
    pub comments: *mut c_char,
}

/// A prime meridian. `defn` is its longitude from Greenwich.
#[repr(C)]
pub struct PJ_PRIME_MERIDIANS {
    pub id: *mut c_char,
    pub defn: *mut c_char,
}

/// Rows of `CELLS` texts, which is how the four structs of texts are laid out.
type Table<const CELLS: usize, const ROWS: usize> = [[*const c_char; CELLS]; ROWS];

const fn terminated<const CELLS: usize, const ROWS: usize>(
    rows: &[[&'static CStr; CELLS]],
) -> Table<CELLS, ROWS> {
    assert!(rows.len() + 1 == ROWS);
    let (mut table, mut cell) = ([[ptr::null(); CELLS]; ROWS], 0);
    while cell < rows.len() * CELLS {
        table[cell / CELLS][cell % CELLS] = rows[cell / CELLS][cell % CELLS].as_ptr();
        cell += 1;
    }
    table
}

/// cbindgen:ignore
#[unsafe(no_mangle)]
pub static mut pj_ellps: Table<4, 44> = terminated(&ELLIPSOIDS);

/// cbindgen:ignore
#[unsafe(no_mangle)]
pub static mut pj_units: Table<3, 22> = terminated(&UNITS);

/// cbindgen:ignore
#[unsafe(no_mangle)]
pub static mut pj_datums: Table<4, 11> = terminated(&DATUMS);

/// cbindgen:ignore
#[unsafe(no_mangle)]
pub static mut pj_prime_meridians: Table<2, 14> = terminated(&PRIME_MERIDIANS);

/// `+proj` takes newer names too, but old executables have no room for them.
const LIST_ROWS: usize = PROJ4_ENTRIES.len() + 1;

/// cbindgen:ignore
#[unsafe(no_mangle)]
pub static mut pj_list: [PJ_LIST; LIST_ROWS] = {
    let end = PJ_LIST {
        id: ptr::null_mut(),
        proj: None,
        descr: ptr::null(),
    };
    let (mut list, mut row) = ([end; LIST_ROWS], 0);
    while row < PROJ4_ENTRIES.len() {
        list[row] = PJ_LIST {
            id: PROJ4_ENTRIES[row].name.as_ptr().cast_mut(),
            proj: Some(no_handle),
            descr: (&raw const DESCRIPTIONS)
                .cast::<*mut c_char>()
                .wrapping_add(row),
        };
        row += 1;
    }
    list
};

static mut DESCRIPTIONS: [*mut c_char; LIST_ROWS] = {
    let (mut descriptions, mut row) = ([ptr::null_mut(); LIST_ROWS], 0);
    while row < PROJ4_ENTRIES.len() {
        descriptions[row] = PROJ4_ENTRIES[row].description.as_ptr().cast_mut();
        row += 1;
    }
    descriptions
};

extern "C" fn no_handle(_: *mut PJ) -> *mut PJ {
    ptr::null_mut()
}

/// `pj_list`
#[unsafe(no_mangle)]
pub extern "C" fn pj_get_list_ref() -> *mut PJ_LIST {
    (&raw mut pj_list).cast()
}

/// `pj_ellps`
#[unsafe(no_mangle)]
pub extern "C" fn pj_get_ellps_ref() -> *mut PJ_ELLPS {
    (&raw mut pj_ellps).cast()
}

/// `pj_units`
#[unsafe(no_mangle)]
pub extern "C" fn pj_get_units_ref() -> *mut PJ_UNITS {
    (&raw mut pj_units).cast()
}

/// `pj_datums`
#[unsafe(no_mangle)]
pub extern "C" fn pj_get_datums_ref() -> *mut PJ_DATUMS {
    (&raw mut pj_datums).cast()
}

/// `pj_prime_meridians`
#[unsafe(no_mangle)]
pub extern "C" fn pj_get_prime_meridians_ref() -> *mut PJ_PRIME_MERIDIANS {
    (&raw mut pj_prime_meridians).cast()
}
