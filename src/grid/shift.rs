//! Applies a list of grids to points: BeTA2007 section 2.2.3.2.

use super::GridList;
use crate::error::PointError;
use crate::geodesy::block::LaneMap;
use crate::math::{Lanes, MAX_WIDTH, Mask};

impl GridList {
    /// The values at each lane, or NaN.
    #[inline(always)]
    fn values<L: Lanes>(&self, longitude: L, latitude: L) -> [L; 2] {
        let mut values = [L::from(f64::NAN); 2];
        if let Some(loaded) = self.grids.first()
            && let Some((subgrid, nodes)) = loaded.grid.plain()
        {
            let place = subgrid.lattice.locate(longitude, latitude);
            let row_length = subgrid.lattice.columns as f64;
            let index = L::select(place.inside, place.row.madd(row_length, place.column), 0.0);
            let [first, second] = place.interpolate(nodes, index, row_length);
            let found = place.inside & (first + second).finite();
            values = [first * subgrid.unit, second * subgrid.unit];
            if found.all() {
                return values;
            }
            values[0] = values[0].only_if(found);
        }

        let mut lanes = [[0.0; MAX_WIDTH]; 4];
        longitude.store(&mut lanes[0]);
        latitude.store(&mut lanes[1]);
        values[0].store(&mut lanes[2]);
        values[1].store(&mut lanes[3]);
        self.fill_missing(&mut lanes, L::WIDTH);
        [L::load(&lanes[2]), L::load(&lanes[3])]
    }

    /// Looks up, one by one, the lanes whose first value is still NaN.
    #[inline(never)]
    fn fill_missing(&self, lanes: &mut [[f64; MAX_WIDTH]; 4], count: usize) {
        let [longitudes, latitudes, firsts, seconds] = lanes;
        for lane in 0..count.min(MAX_WIDTH) {
            if firsts[lane].is_nan() {
                [firsts[lane], seconds[lane]] = self
                    .value_at(longitudes[lane], latitudes[lane])
                    .unwrap_or([f64::NAN; 2]);
            }
        }
    }

    fn failure_at(&self, [longitude, latitude, _]: [f64; 3]) -> PointError {
        self.value_at(longitude, latitude)
            .err()
            .unwrap_or(PointError::OutsideGrid)
    }
}

/// From the grid's source datum to its target (Hintransformation).
pub(crate) struct ForwardShift(pub(crate) GridList);

impl LaneMap for ForwardShift {
    #[inline(always)]
    fn map<L: Lanes>(&self, [longitude, latitude, height]: [L; 3]) -> [L; 3] {
        let [east, north] = self.0.values(longitude, latitude);
        [longitude + east, latitude + north, height]
    }

    fn diagnose(&self, point: [f64; 3]) -> PointError {
        self.0.failure_at(point)
    }
}

/// The way back (Rücktransformation): the specification's iteration, run until it stands still.
pub(crate) struct BackwardShift(pub(crate) GridList);

impl BackwardShift {
    /// BeTA2007 needs three; a grid that falls to zero at a border needs more.
    const MAX_STEPS: usize = 24;
    /// 0.06 mm. What remains after such a step is smaller by the gradient of the shift.
    const STILL: f64 = 1e-11;
    /// Where two subgrids meet, the shift jumps, and a thin strip has no exact origin. A step that
    /// keeps crossing such a seam is accepted up to 0.6 m, since the grid itself is no better.
    const SEAM: f64 = 1e-7;
}

impl LaneMap for BackwardShift {
    #[inline(always)]
    fn map<L: Lanes>(&self, [target_longitude, target_latitude, height]: [L; 3]) -> [L; 3] {
        let (mut longitude, mut latitude) = (target_longitude, target_latitude);
        let mut step = L::from(f64::INFINITY);
        for _ in 0..Self::MAX_STEPS {
            let moving = step.above(Self::STILL);
            if !moving.any() {
                break;
            }
            let [east, north] = self.0.values(longitude, latitude);
            let (next_longitude, next_latitude) =
                (target_longitude - east, target_latitude - north);
            let length = (next_longitude - longitude).abs() + (next_latitude - latitude).abs();
            step = L::select(moving, length, step);
            longitude = L::select(moving, next_longitude, longitude);
            latitude = L::select(moving, next_latitude, latitude);
        }
        [
            longitude.only_if(step.at_most(Self::SEAM)),
            latitude,
            height,
        ]
    }

    fn diagnose(&self, [longitude, latitude, _]: [f64; 3]) -> PointError {
        let step = |[east, north]: [f64; 2], _| self.0.value_at(longitude - east, latitude - north);
        (0..Self::MAX_STEPS)
            .try_fold([0.0; 2], step)
            .err()
            .unwrap_or(PointError::NoConvergence)
    }
}

/// Adds the geoid's height, which turns a height over the geoid into one over the ellipsoid, or
/// with `sign` −1 takes it away.
pub(crate) struct GeoidShift {
    pub(crate) grids: GridList,
    pub(crate) sign: f64,
}

impl LaneMap for GeoidShift {
    const USES_HEIGHT: bool = true;

    #[inline(always)]
    fn map<L: Lanes>(&self, [longitude, latitude, height]: [L; 3]) -> [L; 3] {
        let [undulation, _] = self.grids.values(longitude, latitude);
        [
            longitude.only_if(undulation.finite()),
            latitude,
            undulation.madd(self.sign, height),
        ]
    }

    fn diagnose(&self, point: [f64; 3]) -> PointError {
        self.grids.failure_at(point)
    }
}
