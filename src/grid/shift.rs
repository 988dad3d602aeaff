//! Applies a list of grids to points: BeTA2007 section 2.2.3.2.

use super::GridList;
use super::model::{Grid, Subgrid};
use super::nodes::Node;
use crate::error::PointError;
use crate::geodesy::block::LaneMap;
use crate::math::{Lanes, MAX_WIDTH, Mask};

impl GridList {
    /// The values at each lane. The first is not finite where there are none.
    #[inline(always)]
    fn values<L: Lanes>(&self, longitude: L, latitude: L) -> [L; 2] {
        // NaN marks the lanes that still wait for a grid.
        let (mut first, mut second) = (L::from(f64::NAN), L::from(0.0));
        for loaded in &self.grids {
            let waiting = !first.at_most(f64::INFINITY);
            let found = match loaded.grid.plain() {
                Some((subgrid, nodes)) => plain_values(subgrid, nodes, longitude, latitude),
                None => scattered_values(&loaded.grid, longitude.only_if(waiting), latitude),
            };
            (first, second) = (
                L::select(waiting, found[0], first),
                L::select(waiting, found[1], second),
            );
            if first.at_most(f64::INFINITY).all() {
                return [first, second];
            }
        }
        if self.covers_the_world {
            let served = first.at_most(f64::INFINITY);
            (first, second) = (
                L::select(served, first, 0.0),
                L::select(served, second, 0.0),
            );
        }
        [first, second]
    }

    fn failure_at(&self, [longitude, latitude, _]: [f64; 3]) -> PointError {
        self.value_at(longitude, latitude)
            .err()
            .unwrap_or(PointError::OutsideGrid)
    }
}

/// One subgrid in memory: all on vectors.
#[inline(always)]
fn plain_values<L: Lanes>(subgrid: &Subgrid, nodes: &[Node], longitude: L, latitude: L) -> [L; 2] {
    let (place, columns) = (
        subgrid.lattice.locate(longitude, latitude),
        subgrid.lattice.columns,
    );
    let index = place.row.madd(columns as f64, place.column);
    let [first, second] = place.interpolate(nodes, index, columns);
    [
        (first * subgrid.unit).only_if(place.inside & (first + second).finite()),
        second * subgrid.unit,
    ]
}

/// Nested or paged subgrids: each lane finds its own cell.
#[inline(always)]
fn scattered_values<L: Lanes>(grid: &Grid, longitude: L, latitude: L) -> [L; 2] {
    let mut lanes = [[0.0; MAX_WIDTH]; 3];
    longitude.store(&mut lanes[0]);
    latitude.store(&mut lanes[1]);
    grid.index.bucket(longitude, latitude).store(&mut lanes[2]);
    look_up(grid, &mut lanes, L::WIDTH);
    [L::load(&lanes[0]), L::load(&lanes[1])]
}

/// Replaces longitudes and latitudes by values: NaN outside the grid, and infinity where the file
/// fails, so that no later grid stands in for it.
#[inline(never)]
fn look_up(grid: &Grid, [firsts, seconds, buckets]: &mut [[f64; MAX_WIDTH]; 3], count: usize) {
    let mut cells = [Err(PointError::OutsideGrid); MAX_WIDTH];
    for (lane, cell) in cells.iter_mut().enumerate().take(count) {
        *cell = grid.cell_at(buckets[lane], firsts[lane], seconds[lane]);
    }
    // In a loop of their own, the nodes of all lanes are on their way from memory at once.
    for (lane, cell) in cells.iter().enumerate().take(count) {
        [firsts[lane], seconds[lane]] = match cell {
            Ok(cell) => cell.value().unwrap_or([f64::NAN; 2]),
            Err(PointError::OutsideGrid) => [f64::NAN; 2],
            Err(_) => [f64::INFINITY; 2],
        };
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
