//! Where a grid has nodes without any shift, roughly, so that most points need no second look.

use super::lattice::Extent;
use super::model::Subgrid;
use super::nodes::Nodes;
use crate::geodesy::angle::ARC_SECOND;

const TILES: usize = 64;

/// One bit for each tile of the grid's extent: set if a cell in it may have such a corner.
pub(super) struct ZeroMap {
    rows: [u64; TILES],
    /// The south-western corner, and tiles per radian.
    origin: [f64; 2],
    density: [f64; 2],
}

impl ZeroMap {
    /// `None` if there is no such node.
    pub(super) fn of(extent: Extent, subgrids: &[Subgrid]) -> Option<Box<Self>> {
        let sides = [extent.east - extent.west, extent.north - extent.south];
        let mut map = Self {
            rows: [0; TILES],
            origin: [extent.west, extent.south].map(|seconds| seconds * ARC_SECOND),
            density: sides.map(|seconds| TILES as f64 / (seconds * ARC_SECOND)),
        };
        subgrids.iter().for_each(|subgrid| map.mark(subgrid));
        (map.rows != [0; TILES]).then(|| Box::new(map))
    }

    fn mark(&mut self, Subgrid { lattice, nodes, .. }: &Subgrid) {
        let Nodes::Resident(nodes) = nodes else {
            self.rows = [u64::MAX; TILES];
            return;
        };
        let Extent {
            west,
            south,
            east,
            north,
        } = lattice.extent;
        let (origin, density) = (self.origin, self.density);
        // The tiles of the cells on both sides of a node, with a margin for rounding.
        let tiles = |axis: usize, node: usize| {
            let (from, to, count) =
                [(west, east, lattice.columns), (south, north, lattice.rows)][axis];
            [-1.01, 1.01].map(|reach| {
                let seconds = from + (node as f64 + reach) * (to - from) / (count - 1) as f64;
                (((seconds * ARC_SECOND - origin[axis]) * density[axis]) as usize).min(TILES - 1)
            })
        };
        let bits_of = |column| {
            let [first, last] = tiles(0, column);
            (u64::MAX << first) & (u64::MAX >> (TILES - 1 - last))
        };
        let columns: Vec<u64> = (0..lattice.columns).map(bits_of).collect();
        for (row, nodes) in nodes.chunks(lattice.columns).enumerate() {
            let zeros = nodes
                .iter()
                .zip(&columns)
                .filter(|(node, _)| **node == [0.0; 2]);
            let bits = zeros.fold(0, |all, (_, bits)| all | bits);
            let [first, last] = tiles(1, row);
            self.rows[first..=last]
                .iter_mut()
                .for_each(|row| *row |= bits);
        }
    }

    /// Also true outside the extent, where the longitude may be a turn off. Radians.
    #[inline]
    pub(super) fn may_hold(&self, longitude: f64, latitude: f64) -> bool {
        let column = (longitude - self.origin[0]) * self.density[0];
        let row = (latitude - self.origin[1]) * self.density[1];
        let tiles = 0.0..TILES as f64;
        !(tiles.contains(&column) && tiles.contains(&row))
            || self.rows[row as u8 as usize % TILES] >> (column as u8) & 1 != 0
    }
}
