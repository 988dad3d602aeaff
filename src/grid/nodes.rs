//! The values at a grid's nodes: all in memory, or read page by page as points need them.

use std::ops::Range;

use once_cell::race::OnceBox;

use super::lattice::{Lattice, Place};
use crate::error::{Error, PointError};
use crate::math::prefetch;

/// The shifts to the east and to the north, or a geoid height and 0. NaN marks a hole.
pub(crate) type Node = [f32; 2];

/// Cells along the side of a page. Neighbouring pages both hold the nodes between them.
const PAGE_CELLS: usize = 64;

/// What a file format does to deliver nodes.
pub(crate) trait NodeReader: Send + Sync {
    /// The nodes of a window in the lattice's order: rows from the south, each from the west.
    fn read(&self, columns: Range<usize>, rows: Range<usize>) -> Result<Vec<Node>, Error>;
}

pub(super) enum Nodes {
    Resident(Vec<Node>),
    Paged {
        reader: Box<dyn NodeReader>,
        pages: Box<[OnceBox<Vec<Node>>]>,
        pages_per_row: usize,
    },
}

impl Nodes {
    pub(super) fn resident(lattice: &Lattice, reader: &dyn NodeReader) -> Result<Self, Error> {
        reader
            .read(0..lattice.columns, 0..lattice.rows)
            .map(Self::Resident)
    }

    pub(super) fn paged(lattice: &Lattice, reader: Box<dyn NodeReader>) -> Self {
        let pages_per_row = (lattice.columns - 1).div_ceil(PAGE_CELLS);
        let count = pages_per_row * (lattice.rows - 1).div_ceil(PAGE_CELLS);
        Self::Paged {
            reader,
            pages: (0..count).map(|_| OnceBox::new()).collect(),
            pages_per_row,
        }
    }

    /// The cell at a place inside `lattice`. Its nodes are not touched yet.
    #[inline]
    pub(super) fn cell(
        &self,
        lattice: &Lattice,
        place: Place<f64>,
        unit: f64,
    ) -> Result<Cell<'_>, PointError> {
        let (nodes, row_length, [column, row]) = match self {
            Self::Resident(nodes) => (nodes, lattice.columns, [place.column, place.row]),
            Self::Paged {
                reader,
                pages,
                pages_per_row,
            } => {
                let (column, row) = (place.column as usize, place.row as usize);
                let (columns, rows) = (
                    page_span(column, lattice.columns),
                    page_span(row, lattice.rows),
                );
                let row_length = columns.len();
                let nodes = pages[row / PAGE_CELLS * pages_per_row + column / PAGE_CELLS]
                    .get_or_try_init(|| reader.read(columns, rows).map(Box::new))
                    .map_err(|_| PointError::UnreadableGrid)?;
                (
                    nodes,
                    row_length,
                    [column, row].map(|cell| (cell % PAGE_CELLS) as f64),
                )
            }
        };
        Ok(Cell {
            nodes,
            index: row * row_length as i32 as f64 + column,
            row_length,
            place,
            unit,
        })
    }
}

/// All that is needed to interpolate at one point.
#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    nodes: &'a [Node],
    index: f64,
    row_length: usize,
    place: Place<f64>,
    unit: f64,
}

impl Cell<'_> {
    /// Sends for the nodes, which in a large grid are seldom in a cache.
    #[inline]
    pub(super) fn prefetch(&self) {
        let south = self.nodes.as_ptr().wrapping_add(self.index as u32 as usize);
        prefetch(south);
        prefetch(south.wrapping_add(self.row_length));
    }

    /// The southern and the northern pair.
    #[inline]
    pub(super) fn corners(&self) -> [[Node; 2]; 2] {
        let south = self.index as usize;
        [south, south + self.row_length].map(|west| [self.nodes[west], self.nodes[west + 1]])
    }

    /// Both values in radians or metres, unless the cell touches a hole.
    #[inline]
    pub(super) fn value(&self) -> Option<[f64; 2]> {
        let [first, second] = self
            .place
            .interpolate(self.nodes, self.index, self.row_length);
        (first + second)
            .is_finite()
            .then_some([first * self.unit, second * self.unit])
    }
}

/// The nodes, along one axis, of the page that holds `cell`.
fn page_span(cell: usize, nodes: usize) -> Range<usize> {
    let first = cell - cell % PAGE_CELLS;
    first..nodes.min(first + PAGE_CELLS + 1)
}
