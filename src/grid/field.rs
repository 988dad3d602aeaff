//! The values of a list of grids at the points of a vector.

use super::lattice::Lattice;
use super::list::GridList;
use super::model::Grid;
use super::nodes::{Cell, Node};
use crate::error::PointError;
use crate::math::{Lanes, MAX_WIDTH, Mask};

pub(super) trait Field: Copy {
    /// In radians or metres. One of the two is not finite where there are none.
    fn values<L: Lanes>(&self, longitude: L, latitude: L) -> [L; 2];
}

/// One subgrid in memory, as BeTA2007 is: all on vectors.
#[derive(Clone, Copy)]
pub(super) struct PlainField<'a> {
    lattice: &'a Lattice,
    unit: f64,
    nodes: &'a [Node],
}

impl<'a> PlainField<'a> {
    #[inline]
    pub(super) fn of(grid: &'a Grid) -> Option<Self> {
        let (subgrid, nodes) = grid.plain()?;
        Some(Self {
            lattice: &subgrid.lattice,
            unit: subgrid.unit,
            nodes,
        })
    }

    /// If the list has no more than that.
    #[inline]
    pub(super) fn of_list(list: &'a GridList) -> Option<Self> {
        match &list.grids[..] {
            [only] if !list.covers_the_world => Self::of(&only.grid),
            _ => None,
        }
    }
}

impl Field for PlainField<'_> {
    #[inline(always)]
    fn values<L: Lanes>(&self, longitude: L, latitude: L) -> [L; 2] {
        let (place, columns) = (
            self.lattice.locate(longitude, latitude),
            self.lattice.columns,
        );
        let index = place.row.madd(columns as f64, place.column);
        let [first, second] = place.interpolate(self.nodes, index, columns);
        [
            first * L::from(self.unit).only_if(place.inside),
            second * self.unit,
        ]
    }
}

impl Field for &GridList {
    #[inline(always)]
    fn values<L: Lanes>(&self, longitude: L, latitude: L) -> [L; 2] {
        // NaN marks the lanes that still wait for a grid.
        let (mut first, mut second) = (L::from(f64::NAN), L::from(0.0));
        for loaded in &self.grids {
            let waiting = !first.at_most(f64::INFINITY);
            let found = match PlainField::of(&loaded.grid) {
                Some(plain) => {
                    let [first, second] = plain.values(longitude, latitude);
                    [first.only_if((first + second).finite()), second]
                }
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
        *cell = grid
            .cell_in(buckets[lane], firsts[lane], seconds[lane])
            .inspect(Cell::prefetch);
    }
    // By now the nodes of the first lanes have come from memory.
    for (lane, cell) in cells.iter().enumerate().take(count) {
        [firsts[lane], seconds[lane]] = match cell {
            Ok(cell) => cell.value().unwrap_or([f64::NAN; 2]),
            Err(PointError::OutsideGrid) => [f64::NAN; 2],
            Err(_) => [f64::INFINITY; 2],
        };
    }
}
