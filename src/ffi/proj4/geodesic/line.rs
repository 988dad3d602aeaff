//! Many points on one geodesic.

use std::ffi::c_uint;
use std::mem::{MaybeUninit, offset_of};
use std::ptr::null_mut;

use geographiclib_rs::{Geodesic, GeodesicLine, capability};

use super::ellipsoid::{geod_geodesic, solver, solver_for};
use super::results::{ARC_MODE, Results, give, normalized, position};
use crate::ffi::boundary::contain_arithmetic;
use crate::ffi::proj4::release::has_shorter_structures;

/// A geodesic. It holds no pointers, so it may be copied, and needs no freeing.
#[repr(C)]
pub struct geod_geodesicline {
    pub lat1: f64,
    pub lon1: f64,
    pub azi1: f64,
    /// The equatorial radius.
    pub a: f64,
    /// The flattening.
    pub f: f64,
    /// The sine of `azi1`.
    pub salp1: f64,
    /// The cosine of `azi1`.
    pub calp1: f64,
    /// The arc length to the reference point, or NaN.
    pub a13: f64,
    /// The distance to the reference point, or NaN.
    pub s13: f64,
    pub reserved: [f64; 54],
    /// What the line can compute: a sum of `geod_mask` values.
    pub caps: c_uint,
}

/// Exact at the four cardinal points, so that a meridian stays one.
fn sin_cos_degrees(angle: f64) -> (f64, f64) {
    let quarters = (angle / 90.0).round();
    let (sin, cos) = (angle - 90.0 * quarters).to_radians().sin_cos();
    match quarters as i32 & 3 {
        0 => (sin, cos),
        1 => (cos, 0.0 - sin),
        2 => (0.0 - sin, -cos),
        _ => (-cos, sin),
    }
}

impl geod_geodesicline {
    fn new(solver: &Geodesic, [lat1, lon1, azi1]: [f64; 3], caps: c_uint) -> Self {
        let asked = match caps {
            0 => capability::DISTANCE_IN | capability::LONGITUDE,
            _ => caps.into(),
        };
        let azi1 = normalized(azi1);
        let (salp1, calp1) = sin_cos_degrees(azi1);
        Self {
            lat1: if lat1.abs() <= 90.0 { lat1 } else { f64::NAN },
            lon1,
            azi1,
            a: solver.a,
            f: solver.f,
            salp1,
            calp1,
            a13: f64::NAN,
            s13: f64::NAN,
            reserved: [0.0; 54],
            caps: (asked | capability::LATITUDE | capability::AZIMUTH | capability::LONG_UNROLL)
                as c_uint,
        }
    }

    fn takes_distances(&self) -> bool {
        u64::from(self.caps) & capability::DISTANCE_IN & capability::OUT_ALL != 0
    }

    /// # Safety
    /// Each result is NULL or writable.
    unsafe fn position(&self, flags: c_uint, length: f64, results: Results) -> f64 {
        if flags & ARC_MODE == 0 && !self.takes_distances() {
            return f64::NAN;
        }
        let line = GeodesicLine::new(
            &solver_for(self.a, self.f),
            self.lat1,
            self.lon1,
            self.azi1,
            Some(results.wanted() | capability::DISTANCE_IN),
            Some(self.salp1),
            Some(self.calp1),
        );
        // SAFETY: the caller's promise.
        unsafe { position(&line, self.caps.into(), flags, length, results) }
    }

    fn set_reference_point(&mut self, flags: c_uint, length: f64) {
        let (mut distance, mut results) = (f64::NAN, Results([null_mut(); 8]));
        results.0[3] = &raw mut distance;
        // SAFETY: the one result is a variable of ours.
        self.a13 = unsafe { self.position(flags, length, results) };
        self.s13 = if flags & ARC_MODE == 0 {
            length
        } else {
            distance
        };
    }

    /// Where `caps` lies in the caller's structure. It is all that follows `reserved`.
    fn place_of_caps() -> usize {
        offset_of!(Self, caps) - usize::from(has_shorter_structures()) * size_of::<[f64; 2]>()
    }

    /// # Safety
    /// `place` is NULL or initialised.
    unsafe fn load(place: *const Self) -> Option<Self> {
        let mut line = MaybeUninit::<Self>::zeroed();
        // SAFETY: both ranges lie within the caller's structure, and any bits are valid for ours.
        (!place.is_null()).then(|| unsafe {
            let bytes = line.as_mut_ptr().cast::<u8>();
            bytes.copy_from_nonoverlapping(place.cast(), offset_of!(Self, reserved));
            Self {
                caps: place
                    .byte_add(Self::place_of_caps())
                    .cast::<c_uint>()
                    .read(),
                ..line.assume_init()
            }
        })
    }

    /// # Safety
    /// `place` is NULL or writable.
    unsafe fn store(self, place: *mut Self) {
        if !place.is_null() {
            // SAFETY: both ranges lie within the caller's structure.
            unsafe {
                place
                    .cast::<u8>()
                    .copy_from_nonoverlapping((&raw const self).cast(), Self::place_of_caps());
                place
                    .byte_add(Self::place_of_caps())
                    .cast::<c_uint>()
                    .write(self.caps);
            }
        }
    }

    /// # Safety
    /// `place` is NULL or writable.
    unsafe fn store_with_reference(mut self, place: *mut Self, flags: c_uint, length: f64) {
        self.set_reference_point(flags, length);
        // SAFETY: the caller's promise.
        unsafe { self.store(place) };
    }
}

/// Sets up the geodesic through a point at an azimuth. `caps` is a sum of `geod_mask` values;
/// 0 means GEOD_DISTANCE_IN and GEOD_LONGITUDE. Latitude and azimuth are always included.
///
/// # Safety
/// `l` is NULL or writable. `g` is NULL or was set up by `geod_init`. The line keeps no pointer to
/// it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_lineinit(
    l: *mut geod_geodesicline,
    g: *const geod_geodesic,
    lat1: f64,
    lon1: f64,
    azi1: f64,
    caps: c_uint,
) {
    contain_arithmetic(|| {
        // SAFETY: each pointer is NULL or as the header describes it.
        unsafe { geod_geodesicline::new(&solver(g), [lat1, lon1, azi1], caps).store(l) };
    });
}

/// `geod_lineinit` with the reference point at the distance `s12`.
///
/// # Safety
/// `l` is NULL or writable. `g` is NULL or was set up by `geod_init`. The line keeps no pointer to
/// it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_directline(
    l: *mut geod_geodesicline,
    g: *const geod_geodesic,
    lat1: f64,
    lon1: f64,
    azi1: f64,
    s12: f64,
    caps: c_uint,
) {
    contain_arithmetic(|| {
        // SAFETY: each pointer is NULL or as the header describes it.
        unsafe {
            geod_geodesicline::new(&solver(g), [lat1, lon1, azi1], caps)
                .store_with_reference(l, 0, s12);
        }
    });
}

/// `geod_directline`, with an arc length if `flags` has GEOD_ARCMODE.
///
/// # Safety
/// `l` is NULL or writable. `g` is NULL or was set up by `geod_init`. The line keeps no pointer to
/// it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_gendirectline(
    l: *mut geod_geodesicline,
    g: *const geod_geodesic,
    lat1: f64,
    lon1: f64,
    azi1: f64,
    flags: c_uint,
    s12_a12: f64,
    caps: c_uint,
) {
    contain_arithmetic(|| {
        // SAFETY: each pointer is NULL or as the header describes it.
        unsafe {
            geod_geodesicline::new(&solver(g), [lat1, lon1, azi1], caps)
                .store_with_reference(l, flags, s12_a12);
        }
    });
}

/// Sets up the shortest way between two points. The second is the reference point.
///
/// # Safety
/// `l` is NULL or writable. `g` is NULL or was set up by `geod_init`. The line keeps no pointer to
/// it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_inverseline(
    l: *mut geod_geodesicline,
    g: *const geod_geodesic,
    lat1: f64,
    lon1: f64,
    lat2: f64,
    lon2: f64,
    caps: c_uint,
) {
    contain_arithmetic(|| {
        // SAFETY: NULL or an initialised ellipsoid.
        let solver = unsafe { solver(g) };
        let (arc, _, sin, cos, ..) = solver._gen_inverse(lat1, lon1, lat2, lon2, capability::EMPTY);
        let mut line =
            geod_geodesicline::new(&solver, [lat1, lon1, sin.atan2(cos).to_degrees()], caps);
        (line.salp1, line.calp1) = (sin, cos);
        if line.takes_distances() {
            line.caps |= capability::DISTANCE as c_uint;
        }
        // SAFETY: NULL or writable.
        unsafe { line.store_with_reference(l, ARC_MODE, arc) };
    });
}

/// The point at the distance `s12` along a line, and the forward azimuth there.
///
/// # Safety
/// `l` is NULL or was set up by `geod_lineinit` or its kin. Each pointer to a result is NULL or
/// leads to a writable double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_position(
    l: *const geod_geodesicline,
    s12: f64,
    lat2: *mut f64,
    lon2: *mut f64,
    azi2: *mut f64,
) {
    contain_arithmetic(|| {
        // SAFETY: each pointer is NULL or as the header describes it.
        unsafe { position_on(l, 0, s12, Results::of_point([lat2, lon2, azi2])) };
    });
}

/// `geod_position` with flags and all results. Those beyond the line's `caps` stay untouched.
/// Returns the arc length, or NaN if the line cannot take a distance.
///
/// # Safety
/// `l` is NULL or was set up by `geod_lineinit` or its kin. Each pointer to a result is NULL or
/// leads to a writable double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_genposition(
    l: *const geod_geodesicline,
    flags: c_uint,
    s12_a12: f64,
    lat2: *mut f64,
    lon2: *mut f64,
    azi2: *mut f64,
    s12: *mut f64,
    m12: *mut f64,
    M12: *mut f64,
    M21: *mut f64,
    S12: *mut f64,
) -> f64 {
    contain_arithmetic(|| {
        let results = Results([lat2, lon2, azi2, s12, m12, M12, M21, S12]);
        // SAFETY: each pointer is NULL or as the header describes it.
        unsafe { position_on(l, flags, s12_a12, results) }
    })
    .unwrap_or(f64::NAN)
}

/// # Safety
/// `line` is NULL or initialised, and each result is NULL or writable.
unsafe fn position_on(
    line: *const geod_geodesicline,
    flags: c_uint,
    length: f64,
    results: Results,
) -> f64 {
    // SAFETY: the caller's promise.
    unsafe {
        match geod_geodesicline::load(line) {
            Some(line) => line.position(flags, length, results),
            None => {
                results
                    .0
                    .into_iter()
                    .for_each(|place| give(place, f64::NAN));
                f64::NAN
            }
        }
    }
}

/// Puts the reference point at the distance `s13`.
///
/// # Safety
/// `l` is NULL or was set up by `geod_lineinit` or its kin. No other thread uses it meanwhile.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_setdistance(l: *mut geod_geodesicline, s13: f64) {
    contain_arithmetic(|| {
        // SAFETY: NULL or an initialised line.
        unsafe { geod_geodesicline::load(l).map(|line| line.store_with_reference(l, 0, s13)) }
    });
}

/// `geod_setdistance`, with an arc length if `flags` has GEOD_ARCMODE.
///
/// # Safety
/// `l` is NULL or was set up by `geod_lineinit` or its kin. No other thread uses it meanwhile.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_gensetdistance(
    l: *mut geod_geodesicline,
    flags: c_uint,
    s13_a13: f64,
) {
    contain_arithmetic(|| {
        // SAFETY: NULL or an initialised line.
        unsafe {
            geod_geodesicline::load(l).map(|line| line.store_with_reference(l, flags, s13_a13))
        }
    });
}
