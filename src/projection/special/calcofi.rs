//! `calcofi`: the line and station numbers of the fisheries surveys off California.
//!
//! Eber and Hewitt, "Conversion algorithms for the CalCOFI station grid" (1979), with the
//! corrections of Weber and Moore (2013). The lines are rhumb lines, 30° off the parallels.

use std::f64::consts::FRAC_PI_2;

use crate::error::PointError;
use crate::geodesy::angle::DEGREE;
use crate::geodesy::isometric::IsometricLatitude;
use crate::geodesy::latitude::Latitude;
use crate::parameters::Parameters;
use crate::projection::numerical::Outline;
use crate::projection::{Built, Frame, Mapped, Projection};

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
    Ok(Box::new(StationGrid {
        origin_northing: mercator_northing(&isometric, ORIGIN_LATITUDE),
        isometric,
        outline: Outline::of(frame),
    }))
}

struct StationGrid {
    isometric: IsometricLatitude,
    origin_northing: f64,
    outline: Outline,
}

fn mercator_northing(isometric: &IsometricLatitude, latitude: f64) -> f64 {
    if latitude.abs() > FRAC_PI_2 - 1e-10 {
        return f64::NAN;
    }
    isometric.of(Latitude::new(latitude))
}

// The foot is where the place's line has the origin's station number.
impl Projection for StationGrid {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let north = mercator_northing(&self.isometric, latitude) - self.origin_northing;
        let along_coast = north * COS_TURN - (longitude - ORIGIN_LONGITUDE) * SIN_TURN;
        let foot = self
            .isometric
            .geodetic(self.origin_northing + along_coast * COS_TURN);
        Ok((
            ORIGIN_LINE - (foot - ORIGIN_LATITUDE) / LINE_STEP,
            ORIGIN_STATION + (foot - latitude) / STATION_STEP,
        ))
    }

    fn inverse(&self, line: f64, station: f64) -> Mapped {
        let foot = ORIGIN_LATITUDE - (line - ORIGIN_LINE) * LINE_STEP;
        let latitude = foot - (station - ORIGIN_STATION) * STATION_STEP;
        let [foot_north, north] = [foot, latitude]
            .map(|latitude| mercator_northing(&self.isometric, latitude) - self.origin_northing);
        let east = (north * COS_TURN - foot_north / COS_TURN) / SIN_TURN;
        Some((ORIGIN_LONGITUDE + east, latitude))
            .filter(|&place| self.outline.contains(place))
            .ok_or(PointError::OutsideMap)
    }
}
