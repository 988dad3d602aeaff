//! The map's frame, and a grid's values at every few pixels of it.

use std::cmp::Reverse;
use std::iter::successors;

use crate::error::Error;
use crate::grid::file::{GridFile, Subgrid};
use crate::grid::review::survey::Span;

/// In pixels from the map's upper left corner.
pub type Point = [f64; 2];

const LONGER_SIDE: f64 = 760.0;
const SHORTEST_SIDE: f64 = 120.0;
const PIXELS_PER_SAMPLE: f64 = 2.0;

/// A plate carrée that is true to scale at its middle latitude.
pub struct Frame {
    pub longitudes: [f64; 2],
    pub latitudes: [f64; 2],
    pub width: f64,
    pub height: f64,
}

impl Frame {
    pub fn around(subgrids: &[Subgrid]) -> Self {
        let span = |bounds: fn(&Subgrid) -> [f64; 2]| {
            let mut span = Span::default();
            subgrids
                .iter()
                .flat_map(bounds)
                .for_each(|bound| span.include(bound));
            span.0.unwrap_or([0.0, 1.0])
        };
        let [west, east] = span(|subgrid| [subgrid.west, subgrid.east]);
        let [south, north] = span(|subgrid| [subgrid.south, subgrid.north]);
        let narrowing = ((south + north) / 2.0).to_radians().cos().max(0.1);
        let sides = [(east - west) * narrowing, north - south];
        let scale = LONGER_SIDE / sides[0].max(sides[1]);
        let [width, height] = sides.map(|side| (side * scale).round().max(SHORTEST_SIDE));
        Self {
            longitudes: [west, east],
            latitudes: [south, north],
            width,
            height,
        }
    }

    pub fn x(&self, longitude: f64) -> f64 {
        let [west, east] = self.longitudes;
        (longitude - west) / (east - west) * self.width
    }

    pub fn y(&self, latitude: f64) -> f64 {
        let [south, north] = self.latitudes;
        (north - latitude) / (north - south) * self.height
    }
}

/// Rows from the top. Outside the subgrids and in holes the values are NaN.
pub struct Field {
    pub columns: usize,
    pub rows: usize,
    /// Pixels from one sample to the next.
    pub step: [f64; 2],
    values: Vec<[f64; 3]>,
}

impl Field {
    /// Reads rows instead of looking up points, which would draw all of a large grid into memory.
    pub fn sample(grid: &GridFile, frame: &Frame) -> Result<Self, Error> {
        let [across, down] =
            [frame.width, frame.height].map(|side| (side / PIXELS_PER_SAMPLE).ceil());
        let (columns, rows) = (across as usize + 1, down as usize + 1);
        let mut field = Self {
            columns,
            rows,
            step: [frame.width / across, frame.height / down],
            values: vec![[f64::NAN; 3]; columns * rows],
        };
        // Children cover their parents, and earlier subgrids later ones.
        let subgrids = grid.subgrids();
        let lineage = |&index: &usize| {
            let ancestors: Vec<_> =
                successors(Some(index), |&child| subgrids[child].parent).collect();
            Vec::from_iter(ancestors.into_iter().rev().map(Reverse))
        };
        let mut order: Vec<_> = (0..subgrids.len()).collect();
        order.sort_by_cached_key(lineage);
        for index in order {
            field.paint(grid, index, frame)?;
        }
        Ok(field)
    }

    fn paint(&mut self, grid: &GridFile, index: usize, frame: &Frame) -> Result<(), Error> {
        let subgrid = &grid.subgrids()[index];
        let sides = [subgrid.west, subgrid.east].map(|longitude| frame.x(longitude) / self.step[0]);
        let ends = [subgrid.south, subgrid.north].map(|latitude| frame.y(latitude) / self.step[1]);
        let columns = cells_at_samples(self.columns, sides, subgrid.columns);
        for (sample_row, row, northward) in cells_at_samples(self.rows, ends, subgrid.rows) {
            let nodes = grid.nodes(index, row..row + 2)?;
            let (south, north) = nodes.split_at(subgrid.columns);
            for &(sample_column, column, eastward) in &columns {
                let [south, north] = [south, north]
                    .map(|row| blend(row[column].shift, row[column + 1].shift, eastward));
                self.values[sample_row * self.columns + sample_column] =
                    blend(south, north, northward);
            }
        }
        Ok(())
    }

    pub fn value(&self, sample: usize, slot: usize) -> f64 {
        self.values[sample][slot]
    }

    pub fn place(&self, sample: usize) -> Point {
        let (column, row) = (sample % self.columns, sample / self.columns);
        [column as f64 * self.step[0], row as f64 * self.step[1]]
    }

    pub fn span(&self, slot: usize) -> Span {
        let mut span = Span::default();
        self.values
            .iter()
            .for_each(|values| span.include(values[slot]));
        span
    }
}

/// Each sample between a subgrid's first and last node, with its cell and its share of that cell.
fn cells_at_samples(
    samples: usize,
    [first, last]: [f64; 2],
    nodes: usize,
) -> Vec<(usize, usize, f64)> {
    let locate = |sample: usize| {
        let share = (sample as f64 - first) / (last - first);
        let position = share * (nodes - 1) as f64;
        let cell = (position as usize).min(nodes - 2);
        ((share - 0.5).abs() < 0.5 + 1e-9).then_some((sample, cell, position - cell as f64))
    };
    (0..samples).filter_map(locate).collect()
}

pub fn blend<const N: usize>(from: [f64; N], to: [f64; N], share: f64) -> [f64; N] {
    std::array::from_fn(|slot| from[slot] + share * (to[slot] - from[slot]))
}
