//! The perimeter and the area of a polygon whose edges are geodesics.
//!
//! Karney, "Algorithms for geodesics" (2013), section 6: the areas between the edges and the
//! equator are summed, and half the ellipsoid is added if the polygon goes round a pole.

use std::ffi::{c_int, c_uint};

use geographiclib_rs::{Geodesic, capability};

use super::ellipsoid::{geod_geodesic, solver};
use super::results::{give, normalized};
use crate::ffi::boundary::contain_arithmetic;

/// A polygon or a polyline. It holds no pointers, so it may be copied, and needs no freeing.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct geod_polygon {
    /// The latitude of the last point.
    pub lat: f64,
    /// The longitude of the last point.
    pub lon: f64,
    pub lat0: f64,
    pub lon0: f64,
    pub A: [f64; 2],
    pub P: [f64; 2],
    pub polyline: c_int,
    pub crossings: c_int,
    /// The number of points.
    pub num: c_uint,
}

/// The rounded sum and its exact error (Knuth).
fn two_sum(a: f64, b: f64) -> [f64; 2] {
    let sum = a + b;
    let part_of_b = sum - a;
    [sum, (a - (sum - part_of_b)) + (b - part_of_b)]
}

/// Adds to a sum in twice the precision, since a small area is the difference of large ones.
fn accumulate(total: &mut [f64; 2], term: f64) {
    let [sum, error] = two_sum(total[0], term);
    *total = two_sum(sum, error + total[1]);
}

/// How far east the shortest way leads. Exactly half a turn counts as east, as in the solver.
fn eastward_change(from: f64, to: f64) -> f64 {
    let [change, error] = two_sum(normalized(-from), normalized(to));
    match normalized(change) {
        180.0 if error > 0.0 => -180.0,
        change => change,
    }
}

impl geod_polygon {
    fn new(polyline: bool) -> Self {
        Self {
            lat: f64::NAN,
            lon: f64::NAN,
            lat0: f64::NAN,
            lon0: f64::NAN,
            A: [0.0; 2],
            P: [0.0; 2],
            polyline: polyline.into(),
            crossings: 0,
            num: 0,
        }
    }

    fn add_point(&mut self, solver: &Geodesic, latitude: f64, longitude: f64) {
        if self.num == 0 {
            (self.lat0, self.lon0) = (latitude, longitude);
            (self.lat, self.lon, self.num) = (latitude, longitude, 1);
            return;
        }
        let wanted = capability::DISTANCE | capability::AREA;
        let (_, length, .., area) =
            solver._gen_inverse(self.lat, self.lon, latitude, longitude, wanted);
        let change = eastward_change(self.lon, longitude);
        self.advance([latitude, longitude], change, length, area);
    }

    fn add_edge(&mut self, solver: &Geodesic, azimuth: f64, length: f64) {
        if self.num > 0 {
            let wanted = capability::STANDARD | capability::AREA | capability::LONG_UNROLL;
            let (_, latitude, longitude, .., area) =
                solver._gen_direct(self.lat, self.lon, azimuth, false, length, wanted);
            self.advance([latitude, longitude], longitude - self.lon, length, area);
        }
    }

    fn advance(&mut self, [latitude, longitude]: [f64; 2], change: f64, length: f64, area: f64) {
        accumulate(&mut self.P, length);
        accumulate(&mut self.A, area);
        // Passages of the prime meridian. Only whether their number is odd matters.
        let turns = (self.lon.rem_euclid(360.0) + change - longitude.rem_euclid(360.0)) / 360.0;
        self.crossings = self.crossings.wrapping_add(turns.round() as c_int);
        (self.lat, self.lon, self.num) = (latitude, longitude, self.num.saturating_add(1));
    }

    /// The area and the perimeter. A polyline has no area.
    fn measure(mut self, solver: &Geodesic, clockwise: bool, signed: bool) -> (Option<f64>, f64) {
        if self.polyline != 0 {
            return (None, self.P[0]);
        }
        if self.num < 2 {
            return (Some(0.0), 0.0);
        }
        self.add_point(solver, self.lat0, self.lon0);
        let (whole, mut area) = (solver.area(), self.A);
        area[0] %= whole;
        if self.crossings % 2 != 0 {
            let half = (whole / 2.0).copysign(-area[0]);
            accumulate(&mut area, half);
        }
        let area = (area[0] + area[1]) * if clockwise { 1.0 } else { -1.0 };
        let turns = match signed {
            true if area > whole / 2.0 => -1.0,
            true if area <= -whole / 2.0 => 1.0,
            false if area < 0.0 => 1.0,
            _ => 0.0,
        };
        (Some(area + turns * whole), self.P[0])
    }
}

/// Measures a copy of `polygon` that `extend` has changed, and returns its number of points.
///
/// # Safety
/// `ellipsoid` is NULL or initialised, and each result is NULL or writable.
unsafe fn report(
    ellipsoid: *const geod_geodesic,
    polygon: Option<&geod_polygon>,
    extend: impl FnOnce(&mut geod_polygon, &Geodesic),
    [reverse, sign]: [c_int; 2],
    [area, perimeter]: [*mut f64; 2],
) -> c_uint {
    // SAFETY: the caller's promise.
    unsafe {
        let Some(mut polygon) = polygon.copied() else {
            give(area, f64::NAN);
            give(perimeter, f64::NAN);
            return 0;
        };
        let solver = solver(ellipsoid);
        extend(&mut polygon, &solver);
        let (enclosed, length) = polygon.measure(&solver, reverse != 0, sign != 0);
        if let Some(enclosed) = enclosed {
            give(area, enclosed);
        }
        give(perimeter, length);
        polygon.num
    }
}

/// Sets up an empty polygon, or a polyline if `polyline` is not 0.
///
/// # Safety
/// `p` is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_polygon_init(p: *mut geod_polygon, polyline: c_int) {
    if !p.is_null() {
        // SAFETY: not NULL, so writable.
        unsafe { p.write(geod_polygon::new(polyline != 0)) };
    }
}

/// Removes all points.
///
/// # Safety
/// `p` is NULL or was set up by `geod_polygon_init`, and no other thread uses it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_polygon_clear(p: *mut geod_polygon) {
    if !p.is_null() {
        // SAFETY: not NULL, so writable, and `polyline` is set.
        unsafe { p.write(geod_polygon::new((*p).polyline != 0)) };
    }
}

/// Adds a point.
///
/// # Safety
/// `g` is NULL or was set up by `geod_init`. `p` is NULL or was set up by `geod_polygon_init`, and
/// no other thread uses it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_polygon_addpoint(
    g: *const geod_geodesic,
    p: *mut geod_polygon,
    lat: f64,
    lon: f64,
) {
    contain_arithmetic(|| {
        // SAFETY: each is NULL or initialised.
        if let (Some(polygon), solver) = unsafe { (p.as_mut(), solver(g)) } {
            polygon.add_point(&solver, lat, lon);
        }
    });
}

/// Adds the point at an azimuth and a distance from the last. Does nothing if there is none.
///
/// # Safety
/// `g` is NULL or was set up by `geod_init`. `p` is NULL or was set up by `geod_polygon_init`, and
/// no other thread uses it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_polygon_addedge(
    g: *const geod_geodesic,
    p: *mut geod_polygon,
    azi: f64,
    s: f64,
) {
    contain_arithmetic(|| {
        // SAFETY: each is NULL or initialised.
        if let (Some(polygon), solver) = unsafe { (p.as_mut(), solver(g)) } {
            polygon.add_edge(&solver, azi, s);
        }
    });
}

/// Gives the area and the perimeter, or a polyline's length, and returns the number of points.
///
/// The area lies to the left of the edges, or to the right with `reverse`. With `sign`, more than
/// half of the ellipsoid is given as the negative of the rest.
///
/// # Safety
/// `g` is NULL or was set up by `geod_init`. `p` is NULL or was set up by `geod_polygon_init`. Each
/// pointer to a result is NULL or leads to a writable double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_polygon_compute(
    g: *const geod_geodesic,
    p: *const geod_polygon,
    reverse: c_int,
    sign: c_int,
    area: *mut f64,
    perimeter: *mut f64,
) -> c_uint {
    contain_arithmetic(|| {
        // SAFETY: each pointer is NULL or as the header describes it.
        unsafe { report(g, p.as_ref(), |_, _| {}, [reverse, sign], [area, perimeter]) }
    })
    .unwrap_or(0)
}

/// `geod_polygon_compute` as it would be with one more point.
///
/// # Safety
/// `g` is NULL or was set up by `geod_init`. `p` is NULL or was set up by `geod_polygon_init`. Each
/// pointer to a result is NULL or leads to a writable double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_polygon_testpoint(
    g: *const geod_geodesic,
    p: *const geod_polygon,
    lat: f64,
    lon: f64,
    reverse: c_int,
    sign: c_int,
    area: *mut f64,
    perimeter: *mut f64,
) -> c_uint {
    contain_arithmetic(|| {
        let extend = |polygon: &mut geod_polygon, solver: &_| polygon.add_point(solver, lat, lon);
        // SAFETY: each pointer is NULL or as the header describes it.
        unsafe { report(g, p.as_ref(), extend, [reverse, sign], [area, perimeter]) }
    })
    .unwrap_or(0)
}

/// `geod_polygon_compute` as it would be with one more edge. Gives NaN if there is no point yet.
///
/// # Safety
/// `g` is NULL or was set up by `geod_init`. `p` is NULL or was set up by `geod_polygon_init`. Each
/// pointer to a result is NULL or leads to a writable double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_polygon_testedge(
    g: *const geod_geodesic,
    p: *const geod_polygon,
    azi: f64,
    s: f64,
    reverse: c_int,
    sign: c_int,
    area: *mut f64,
    perimeter: *mut f64,
) -> c_uint {
    contain_arithmetic(|| {
        let extend = |polygon: &mut geod_polygon, solver: &_| polygon.add_edge(solver, azi, s);
        // SAFETY: each pointer is NULL or as the header describes it.
        unsafe {
            let polygon = p.as_ref().filter(|polygon| polygon.num > 0);
            report(g, polygon, extend, [reverse, sign], [area, perimeter])
        }
    })
    .unwrap_or(0)
}

/// The signed area, positive counter-clockwise, and the perimeter of the polygon of `n` points.
///
/// # Safety
/// `g` is NULL or was set up by `geod_init`. `lats` and `lons` are NULL or hold `n` values each.
/// Each pointer to a result is NULL or leads to a writable double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_polygonarea(
    g: *const geod_geodesic,
    lats: *const f64,
    lons: *const f64,
    n: c_int,
    area: *mut f64,
    perimeter: *mut f64,
) {
    contain_arithmetic(|| {
        let empty = geod_polygon::new(false);
        let is_given = n <= 0 || !(lats.is_null() || lons.is_null());
        // SAFETY: each pointer is NULL or as the header describes it; the arrays hold `n` values.
        unsafe {
            let extend = |polygon: &mut geod_polygon, solver: &_| {
                for index in 0..n.max(0) as usize {
                    polygon.add_point(solver, *lats.add(index), *lons.add(index));
                }
            };
            report(
                g,
                is_given.then_some(&empty),
                extend,
                [0, 1],
                [area, perimeter],
            );
        }
    });
}
