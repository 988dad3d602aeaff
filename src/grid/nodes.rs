//! The values at a grid's nodes: all in memory, or read page by page as points need them.

use std::ops::Range;

use once_cell::race::OnceBox;

use super::lattice::Lattice;
use crate::error::{Error, PointError};

/// The shifts to the east and to the north, or a geoid height and 0. NaN marks a hole.
pub(crate) type Node = [f32; 2];

/// The southern and the northern nodes of a cell, each from the west.
pub(super) type Corners = [[Node; 2]; 2];

/// Cells along the side of a page. Neighbouring pages both hold the nodes between them.
const PAGE_CELLS: usize = 64;

/// What a file format does to deliver nodes.
pub(crate) trait NodeReader: Send + Sync {
    /// The nodes of a window in the lattice's order: rows from the south, each from the west.
    fn read(&self, columns: Range<usize>, rows: Range<usize>) -> Result<Vec<Node>, Error>;
}

pub(super) enum Nodes {
    Resident(Vec<Node>),
    Paged(Pages),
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
        Self::Paged(Pages {
            reader,
            pages: (0..count).map(|_| OnceBox::new()).collect(),
            per_row: pages_per_row,
        })
    }

    /// Of the cell whose south-western node is in this column and row.
    #[inline(always)]
    pub(super) fn corners(
        &self,
        lattice: &Lattice,
        column: usize,
        row: usize,
    ) -> Result<[&[Node; 2]; 2], PointError> {
        let (nodes, row_length, column, row) = match self {
            Self::Resident(nodes) => (nodes, lattice.columns, column, row),
            Self::Paged(pages) => (
                pages.around(lattice, column, row)?,
                page_span(column, lattice.columns).len(),
                column % PAGE_CELLS,
                row % PAGE_CELLS,
            ),
        };
        let nodes = &nodes[row * row_length + column..][..row_length + 2];
        let pairs = nodes.first_chunk().zip(nodes.last_chunk());
        pairs.map(Into::into).ok_or(PointError::OutsideGrid)
    }
}

pub(super) struct Pages {
    reader: Box<dyn NodeReader>,
    pages: Box<[OnceBox<Vec<Node>>]>,
    per_row: usize,
}

impl Pages {
    #[inline]
    fn around(
        &self,
        lattice: &Lattice,
        column: usize,
        row: usize,
    ) -> Result<&Vec<Node>, PointError> {
        let read = || {
            let columns = page_span(column, lattice.columns);
            let nodes = self.reader.read(columns, page_span(row, lattice.rows));
            nodes.map(Box::new).map_err(|_| PointError::UnreadableGrid)
        };
        self.pages[row / PAGE_CELLS * self.per_row + column / PAGE_CELLS].get_or_try_init(read)
    }
}

/// The nodes, along one axis, of the page that holds `cell`.
fn page_span(cell: usize, nodes: usize) -> Range<usize> {
    let first = cell - cell % PAGE_CELLS;
    first..nodes.min(first + PAGE_CELLS + 1)
}
