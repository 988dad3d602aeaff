//! Hands results to a caller, who wants only some of them.

use std::ffi::c_uint;
use std::ptr::null_mut;

use geographiclib_rs::{GeodesicLine, capability};

/// GEOD_ARCMODE. The header's other flags and masks have the values of `capability`.
pub(super) const ARC_MODE: c_uint = 1;

/// The caller's places for lat2, lon2, azi2, s12, m12, M12, M21 and S12.
#[derive(Clone, Copy)]
pub(super) struct Results(pub(super) [*mut f64; 8]);

impl Results {
    /// cbindgen:ignore
    const CAPABILITIES: [u64; 8] = [
        capability::LATITUDE,
        capability::LONGITUDE,
        capability::AZIMUTH,
        capability::DISTANCE,
        capability::REDUCEDLENGTH,
        capability::GEODESICSCALE,
        capability::GEODESICSCALE,
        capability::AREA,
    ];

    pub(super) fn of_point(point: [*mut f64; 3]) -> Self {
        let mut places = [null_mut(); 8];
        places[..3].copy_from_slice(&point);
        Self(places)
    }

    pub(super) fn wanted(self) -> u64 {
        let places = self.0.into_iter().zip(Self::CAPABILITIES);
        places
            .filter(|(place, _)| !place.is_null())
            .fold(0, |all, (_, needed)| all | needed)
    }
}

/// Gives those results that lie within the line's capabilities, and returns the arc length.
///
/// # Safety
/// Each result is NULL or writable.
pub(super) unsafe fn position(
    line: &GeodesicLine,
    capabilities: u64,
    flags: c_uint,
    length: f64,
    results: Results,
) -> f64 {
    let wanted = results.wanted() & capabilities & capability::OUT_ALL;
    let unroll = u64::from(flags) & capability::LONG_UNROLL;
    let (arc, lat2, lon2, azi2, s12, m12, M12, M21, S12) =
        line._gen_position(flags & ARC_MODE != 0, length, wanted | unroll);
    let values = [lat2, lon2, azi2, s12, m12, M12, M21, S12];
    for ((place, value), needed) in results.0.into_iter().zip(values).zip(Results::CAPABILITIES) {
        if wanted & needed != 0 {
            // SAFETY: the caller's promise.
            unsafe { give(place, value) };
        }
    }
    arc
}

/// Stores a result, unless the caller has no use for it.
///
/// # Safety
/// `place` is NULL or writable.
pub(super) unsafe fn give(place: *mut f64, value: f64) {
    if !place.is_null() {
        // SAFETY: the caller's promise.
        unsafe { place.write(value) };
    }
}

/// The same direction, above −180° and up to 180°.
pub(super) fn normalized(degrees: f64) -> f64 {
    match degrees % 360.0 {
        angle if angle <= -180.0 => angle + 360.0,
        angle if angle > 180.0 => angle - 360.0,
        angle => angle,
    }
}
