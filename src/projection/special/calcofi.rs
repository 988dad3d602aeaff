//! `calcofi`: the line and station numbers of the fisheries surveys off California.
//!
//! Eber and Hewitt, "Conversion algorithms for the CalCOFI station grid" (1979), with the
//! corrections of Weber and Moore (2013). The lines are rhumb lines, 30° off the parallels.

use std::f64::consts::FRAC_PI_2;

use crate::geodesy::angle::DEGREE;
use crate::geodesy::isometric::IsometricLatitude;
use crate::geodesy::latitude::Latitude;
use crate::math::Lanes;
use crate::parameters::Parameters;
use crate::projection::outline::Outline;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

const ORIGIN_LINE: f64 = 80.0;
const ORIGIN_STATION: f64 = 60.0;
const ORIGIN_LONGITUDE: f64 = -121.15 * DEGREE;
const ORIGIN_LATITUDE: f64 = 34.15 * DEGREE;

const SIN_TURN: f64 = 0.5;
const COS_TURN: f64 = 0.866_025_403_784_438_6;

/// Lines are 12 nautical miles apart and stations 4. This is the latitude between two of them.
const LINE_STEP: f64 = DEGREE / 5.0 * COS_TURN;
const STATION_STEP: f64 = DEGREE / 15.0 * SIN_TURN;

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    let isometric = IsometricLatitude::new(&frame.ellipsoid);
    // The numbers are no lengths, and their origin is fixed.
    frame.ellipsoid.a = 1.0;
    (frame.false_easting, frame.false_northing) = (0.0, 0.0);
    frame.central_meridian = 0.0;
    frame.overrange = true;
    vectorised(StationGrid {
        origin_northing: mercator_northing(&isometric, ORIGIN_LATITUDE),
        isometric,
        outline: Outline::of(frame),
    })
}

struct StationGrid {
    isometric: IsometricLatitude,
    origin_northing: f64,
    outline: Outline,
}

#[inline(always)]
fn mercator_northing<L: Lanes>(isometric: &IsometricLatitude, latitude: L) -> L {
    isometric
        .of(Latitude::between_poles(latitude))
        .only_if(latitude.abs().at_most(FRAC_PI_2 - 1e-10))
}

// The foot is where the place's line has the origin's station number.
impl LaneProjection for StationGrid {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let north = mercator_northing(&self.isometric, latitude) - self.origin_northing;
        let along_coast = north.madd(COS_TURN, (longitude - ORIGIN_LONGITUDE) * -SIN_TURN);
        let foot = self
            .isometric
            .geodetic(along_coast.madd(COS_TURN, self.origin_northing));
        (
            (foot - ORIGIN_LATITUDE).madd(-LINE_STEP.recip(), ORIGIN_LINE),
            (foot - latitude).madd(STATION_STEP.recip(), ORIGIN_STATION),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, line: L, station: L) -> (L, L) {
        let foot = (line - ORIGIN_LINE).madd(-LINE_STEP, ORIGIN_LATITUDE);
        let latitude = (station - ORIGIN_STATION).madd(-STATION_STEP, foot);
        let foot_north = mercator_northing(&self.isometric, foot) - self.origin_northing;
        let north = mercator_northing(&self.isometric, latitude) - self.origin_northing;
        let longitude = north.madd(
            COS_TURN / SIN_TURN,
            foot_north.madd(-(COS_TURN * SIN_TURN).recip(), ORIGIN_LONGITUDE),
        );
        (
            longitude.only_if(self.outline.contains((longitude, latitude))),
            latitude,
        )
    }
}
