//! The values of a nested or paged grid, in which each lane has a subgrid and a page of its own.
//!
//! The arithmetic runs on vectors. Between its stages, short loops fetch what each lane needs. They
//! are short so that the processor waits for the nodes of all lanes at once.

use super::lattice::{Axis, Place};
use super::model::{Grid, Subgrid};
use super::nodes::Corners;
use crate::math::{Lanes, MAX_WIDTH, SHORT_WIDTH, prefetch};

/// In radians or metres. The first is NaN outside the grid, and infinite where the file fails, so
/// that no later grid stands in for it.
#[inline(always)]
pub(super) fn scattered_values<L: Lanes>(grid: &Grid, longitude: L, latitude: L) -> [L; 2] {
    if const { L::WIDTH == 1 } {
        in_stages::<L, 1>(grid, longitude, latitude)
    } else if const { L::WIDTH <= SHORT_WIDTH } {
        in_stages::<L, SHORT_WIDTH>(grid, longitude, latitude)
    } else {
        in_stages::<L, MAX_WIDTH>(grid, longitude, latitude)
    }
}

#[inline(always)]
fn in_stages<L: Lanes, const N: usize>(grid: &Grid, longitude: L, latitude: L) -> [L; 2] {
    let [across, up] = grid.index.steps(longitude, latitude);
    let (across, up) = (stored::<L, N>(across), stored::<L, N>(up));
    let (longitudes, latitudes) = (stored::<L, N>(longitude), stored::<L, N>(latitude));
    let mut lists = [0; N];
    for lane in 0..L::WIDTH {
        lists[lane] = grid.index.list_at([across[lane], up[lane]]);
    }

    let (mut subgrids, mut facts) = ([None::<&Subgrid>; N], [[f64::NAN; N]; 7]);
    for lane in 0..L::WIDTH {
        let search = || grid.subgrid_among(lists[lane], longitudes[lane], latitudes[lane]);
        subgrids[lane] = grid.subgrids.get(lists[lane]).or_else(search);
        if let Some(Subgrid { lattice, unit, .. }) = subgrids[lane] {
            for (facts, axis) in facts.chunks_exact_mut(3).zip(&lattice.axes) {
                facts[0][lane] = axis.middle;
                facts[1][lane] = axis.cells_per_radian;
                facts[2][lane] = axis.half_cells;
            }
            facts[6][lane] = *unit;
        }
    }

    let place = Place::on(&[axis(&facts[..3]), axis(&facts[3..])], longitude, latitude);
    let columns = stored::<L, N>(place.column.only_if(place.inside));
    let rows = stored::<L, N>(place.row);

    let (mut pairs, mut without_value) = ([[&[[f32::NAN; 2]; 2]; 2]; N], [f64::NAN; N]);
    for lane in 0..L::WIDTH {
        if let Some(subgrid) = subgrids[lane].filter(|_| !columns[lane].is_nan()) {
            match subgrid.corners(columns[lane], rows[lane]) {
                Ok(found) => pairs[lane] = found,
                Err(_) => without_value[lane] = f64::INFINITY,
            }
            prefetch(pairs[lane][0]);
            prefetch(pairs[lane][1]);
        }
    }
    let mut cells: [Corners; N] = [[[[0.0; 2]; 2]; 2]; N];
    for (copy, pair) in cells
        .as_flattened_mut()
        .iter_mut()
        .zip(pairs.as_flattened())
    {
        *copy = **pair;
    }

    let nodes = cells.as_flattened().as_flattened();
    let [first, second] = place.interpolate(nodes, L::load(&FIRST_NODES), 2);
    let (has_value, unit) = ((first + second).finite(), L::load(&facts[6]));
    [
        L::select(has_value, first * unit, L::load(&without_value)),
        second * unit,
    ]
}

/// Where each lane's four nodes start.
const FIRST_NODES: [f64; MAX_WIDTH] = {
    let (mut starts, mut lane) = ([0.0; MAX_WIDTH], 0);
    while lane < MAX_WIDTH {
        starts[lane] = 4.0 * lane as f64;
        lane += 1;
    }
    starts
};

#[inline(always)]
fn stored<L: Lanes, const N: usize>(lanes: L) -> [f64; N] {
    let mut values = [0.0; N];
    lanes.store(&mut values);
    values
}

#[inline(always)]
fn axis<L: Lanes, const N: usize>(facts: &[[f64; N]]) -> Axis<L> {
    Axis {
        middle: L::load(&facts[0]),
        cells_per_radian: L::load(&facts[1]),
        half_cells: L::load(&facts[2]),
    }
}
