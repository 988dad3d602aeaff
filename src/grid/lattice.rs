//! Where the nodes of a regular grid lie, and which cell holds a point.

use crate::error::Error;
use crate::geodesy::angle::{ARC_SECOND, wrap_longitude};
use crate::math::Lanes;

/// The share of a cell by which rounding may carry a point over the edge.
const EDGE_SLACK: f64 = 1e-7;

/// Bounds in arc seconds, with east and north positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Extent {
    pub(crate) west: f64,
    pub(crate) south: f64,
    pub(crate) east: f64,
    pub(crate) north: f64,
}

impl Extent {
    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            west: self.west.min(other.west),
            south: self.south.min(other.south),
            east: self.east.max(other.east),
            north: self.north.max(other.north),
        }
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        self.west < other.east
            && other.west < self.east
            && self.south < other.north
            && other.south < self.north
    }
}

/// Rows from south to north, each from west to east, with the outer nodes on the extent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lattice {
    pub(crate) extent: Extent,
    pub(crate) columns: usize,
    pub(crate) rows: usize,
    longitude: Axis,
    latitude: Axis,
}

/// From radians to a node number along one axis.
#[derive(Clone, Copy, Debug)]
struct Axis {
    middle: f64,
    cells_per_radian: f64,
    half_cells: f64,
    last_cell: f64,
}

impl Axis {
    fn new(from: f64, to: f64, nodes: usize) -> Self {
        let cells = (nodes - 1) as f64;
        Self {
            middle: (from + to) / 2.0 * ARC_SECOND,
            cells_per_radian: cells / ((to - from) * ARC_SECOND),
            half_cells: cells / 2.0,
            last_cell: cells - 1.0,
        }
    }

    /// The cell, the share of it, and whether the point is on the axis at all.
    #[inline(always)]
    fn locate<L: Lanes>(&self, from_middle: L) -> (L, L, L::Mask) {
        let inside = (from_middle * self.cells_per_radian)
            .abs()
            .at_most(self.half_cells + EDGE_SLACK);
        let position = from_middle.madd(self.cells_per_radian, self.half_cells);
        // A point on the last node belongs to the last cell (BeTA2007 section 2.2.3.2.1).
        let cell = from_middle
            .madd(self.cells_per_radian, self.half_cells - 0.5)
            .nearest_index(self.last_cell);
        (cell, position - cell, inside)
    }
}

/// The place of a point in a lattice. Where `inside` is false, it names a cell at the edge.
#[derive(Clone, Copy)]
pub(super) struct Place<L: Lanes> {
    pub(super) inside: L::Mask,
    /// Of the cell's south-western node.
    pub(super) column: L,
    pub(super) row: L,
    /// From 0 to 1 across the cell.
    pub(super) eastward: L,
    pub(super) northward: L,
}

impl Lattice {
    pub(crate) const MAX_NODES: usize = i32::MAX as usize;

    pub(crate) fn new(extent: Extent, columns: usize, rows: usize) -> Result<Self, Error> {
        if columns < 2 || rows < 2 || columns.saturating_mul(rows) > Self::MAX_NODES {
            return Err(Error::grid(format!(
                "{columns} by {rows} nodes: a grid has at least 2 by 2, and at most {} in all",
                Self::MAX_NODES
            )));
        }
        let Extent {
            west,
            south,
            east,
            north,
        } = extent;
        let [w, s, e, n] = [west, south, east, north].map(|seconds| seconds / 3600.0);
        if !(-540.0 <= w && w < e && e <= 540.0 && -100.0 <= s && s < n && n <= 100.0) {
            return Err(Error::grid(format!(
                "longitudes {w}° to {e}° and latitudes {s}° to {n}° are no area on the earth"
            )));
        }
        Ok(Self {
            extent,
            columns,
            rows,
            longitude: Axis::new(west, east, columns),
            latitude: Axis::new(south, north, rows),
        })
    }

    pub(crate) fn node_count(&self) -> usize {
        self.columns * self.rows
    }

    #[inline(always)]
    pub(super) fn locate<L: Lanes>(&self, longitude: L, latitude: L) -> Place<L> {
        let (column, eastward, in_width) = self
            .longitude
            .locate(wrap_longitude(longitude - self.longitude.middle));
        let (row, northward, in_height) = self.latitude.locate(latitude - self.latitude.middle);
        let inside = in_width & in_height;
        Place {
            inside,
            column,
            row,
            eastward,
            northward,
        }
    }
}

impl<L: Lanes> Place<L> {
    /// Interpolates both values of the nodes bilinearly. `index` is that of the south-western one.
    #[inline(always)]
    pub(super) fn interpolate(&self, nodes: &[[f32; 2]], index: L, row_length: usize) -> [L; 2] {
        let [a, b, c, d, e, f, g, h] = L::gather_square(nodes, index, row_length);
        [self.bilinear([a, c, e, g]), self.bilinear([b, d, f, h])]
    }

    #[inline(always)]
    fn bilinear(&self, [south_west, south_east, north_west, north_east]: [L; 4]) -> L {
        let south = self.eastward.madd(south_east - south_west, south_west);
        let north = self.eastward.madd(north_east - north_west, north_west);
        self.northward.madd(north - south, south)
    }
}
