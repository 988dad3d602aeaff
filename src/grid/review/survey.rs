//! Reads all nodes of a subgrid, a few rows at a time, and sums them up.

use crate::error::Error;
use crate::grid::file::{GridFile, Node, Subgrid};

const NODES_AT_ONCE: usize = 1 << 17;

/// The least and the greatest of some finite values.
#[derive(Clone, Copy, Default)]
pub struct Span(pub Option<[f64; 2]>);

impl Span {
    pub fn include(&mut self, value: f64) {
        if value.is_finite() {
            let [least, greatest] = self.0.unwrap_or([value; 2]);
            self.0 = Some([least.min(value), greatest.max(value)]);
        }
    }
}

/// The largest of some values, and its longitude and latitude.
#[derive(Clone, Copy, Default)]
pub struct Peak {
    pub value: f64,
    pub place: [f64; 2],
}

impl Peak {
    pub fn include(&mut self, value: f64, place: impl FnOnce() -> [f64; 2]) {
        if value > self.value {
            (self.value, self.place) = (value, place());
        }
    }
}

#[derive(Default)]
pub struct Survey {
    pub shifts: [Span; 3],
    pub accuracies: Span,
    pub holes: u64,
    /// The change of a horizontal shift between neighbouring nodes, as a share of their distance.
    pub steepest: Peak,
}

impl Survey {
    pub fn of(grid: &GridFile, index: usize) -> Result<Self, Error> {
        let subgrid = &grid.subgrids()[index];
        let (mut survey, mut row_below) = (Self::default(), Vec::new());
        let rows_at_once = (NODES_AT_ONCE / subgrid.columns).max(1);
        for first in (0..subgrid.rows).step_by(rows_at_once) {
            let band = grid.nodes(index, first..subgrid.rows.min(first + rows_at_once))?;
            for (row, nodes) in (first..).zip(band.chunks(subgrid.columns)) {
                survey.add_row(subgrid, row, nodes, &row_below);
                nodes.clone_into(&mut row_below);
            }
        }
        Ok(survey)
    }

    fn add_row(&mut self, subgrid: &Subgrid, row: usize, nodes: &[Node], row_below: &[Node]) {
        let [width, height] = spacing(subgrid).map(|degrees| degrees * 3600.0);
        for (column, node) in nodes.iter().enumerate() {
            if !node.shift.iter().all(|value| value.is_finite()) {
                self.holes += 1;
                continue;
            }
            for (span, value) in self.shifts.iter_mut().zip(node.shift) {
                span.include(value);
            }
            for value in node.accuracy {
                self.accuracies.include(value);
            }
            let neighbours = [
                (nodes[..column].last(), width),
                (row_below.get(column), height),
            ];
            for (neighbour, distance) in neighbours {
                let change = neighbour.map_or(0.0, |other| difference(node.shift, other.shift));
                self.steepest
                    .include(change / distance, || node_place(subgrid, column, row));
            }
        }
    }
}

/// The larger difference between two horizontal shifts, in arc seconds.
pub fn difference(one: [f64; 3], other: [f64; 3]) -> f64 {
    (one[0] - other[0]).abs().max((one[1] - other[1]).abs())
}

/// Of longitude and latitude, in degrees.
pub fn spacing(subgrid: &Subgrid) -> [f64; 2] {
    [
        (subgrid.east - subgrid.west) / (subgrid.columns - 1) as f64,
        (subgrid.north - subgrid.south) / (subgrid.rows - 1) as f64,
    ]
}

pub fn node_place(subgrid: &Subgrid, column: usize, row: usize) -> [f64; 2] {
    let [width, height] = spacing(subgrid);
    [
        subgrid.west + width * column as f64,
        subgrid.south + height * row as f64,
    ]
}
