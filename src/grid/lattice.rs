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
    /// Longitude and latitude.
    pub(super) axes: [Axis<f64>; 2],
}

/// From radians to a node number along one axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axis<L> {
    pub(super) middle: L,
    pub(super) cells_per_radian: L,
    pub(super) half_cells: L,
}

impl Axis<f64> {
    fn new(from: f64, to: f64, nodes: usize) -> Self {
        let cells = (nodes - 1) as f64;
        Self {
            middle: (from + to) / 2.0 * ARC_SECOND,
            cells_per_radian: cells / ((to - from) * ARC_SECOND),
            half_cells: cells / 2.0,
        }
    }

    #[inline(always)]
    fn for_all_lanes<L: Lanes>(&self) -> Axis<L> {
        Axis {
            middle: self.middle.into(),
            cells_per_radian: self.cells_per_radian.into(),
            half_cells: self.half_cells.into(),
        }
    }
}

impl<L: Lanes> Axis<L> {
    /// The cell, the share of it, and whether the point is on the axis at all.
    #[inline(always)]
    fn locate(&self, from_middle: L) -> (L, L, L::Mask) {
        let inside = (from_middle * self.cells_per_radian)
            .abs()
            .at_most(self.half_cells + EDGE_SLACK);
        let position = from_middle.madd(self.cells_per_radian, self.half_cells);
        // A point on the last node belongs to the last cell (BeTA2007 section 2.2.3.2.1).
        let cell = from_middle
            .madd(self.cells_per_radian, self.half_cells - 0.5)
            .larger(0.0.into())
            .smaller(self.half_cells.madd(2.0, -1.0))
            .nearest_integer();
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
            axes: [
                Axis::new(west, east, columns),
                Axis::new(south, north, rows),
            ],
        })
    }

    pub(crate) fn node_count(&self) -> usize {
        self.columns * self.rows
    }

    #[inline(always)]
    pub(super) fn locate<L: Lanes>(&self, longitude: L, latitude: L) -> Place<L> {
        let [across, up] = &self.axes;
        Place::on(
            &[across.for_all_lanes(), up.for_all_lanes()],
            longitude,
            latitude,
        )
    }
}

impl<L: Lanes> Place<L> {
    /// Each lane may have a lattice of its own.
    #[inline(always)]
    pub(super) fn on([across, up]: &[Axis<L>; 2], longitude: L, latitude: L) -> Self {
        let (column, eastward, in_width) = across.locate(wrap_longitude(longitude - across.middle));
        let (row, northward, in_height) = up.locate(latitude - up.middle);
        let inside = in_width & in_height;
        Self {
            inside,
            column,
            row,
            eastward,
            northward,
        }
    }

    /// Of the south-western node.
    #[inline(always)]
    pub(super) fn index(&self, row_length: usize) -> L {
        self.row.madd(f64::from(row_length as i32), self.column)
    }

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

/// A whole number below 2³² as an index. Faster than `as`, which first clamps.
#[inline(always)]
pub(super) fn whole(number: f64) -> usize {
    (number + (1_u64 << 52) as f64).to_bits() as u32 as usize
}
