//! Closes the gap between the last and the first column of a grid that circles the globe.

use std::ops::Range;
use std::sync::Arc;

use super::contents::{Layer, Raster};
use super::lattice::{Extent, Lattice};
use super::nodes::{Node, NodeReader};
use crate::error::Error;

const FULL_TURN: f64 = 360.0 * 3600.0;
/// The share of a cell by which a rounded spacing may miss the full turn.
const SLACK: f64 = 0.01;

/// Repeats the first column in the east, if one more column completes the turn.
pub(super) fn closed(layer: Layer) -> Result<Layer, Error> {
    let (extent, columns) = (layer.lattice.extent, layer.lattice.columns);
    let spacing = (extent.east - extent.west) / (columns - 1) as f64;
    if (FULL_TURN / spacing - columns as f64).abs() > SLACK {
        return Ok(layer);
    }
    let east = extent.west + FULL_TURN;
    Ok(Layer {
        lattice: Lattice::new(Extent { east, ..extent }, columns + 1, layer.lattice.rows)?,
        raster: Arc::new(Wrapped {
            stored: layer.raster,
            stored_columns: columns,
        }),
        ..layer
    })
}

struct Wrapped {
    stored: Arc<dyn Raster>,
    stored_columns: usize,
}

impl Wrapped {
    /// Puts a window together from the windows of stored columns that `read` delivers.
    fn join(
        &self,
        columns: Range<usize>,
        read: impl Fn(Range<usize>) -> Result<Vec<Node>, Error>,
    ) -> Result<Vec<Node>, Error> {
        if columns.end <= self.stored_columns {
            return read(columns);
        }
        let (before_seam, seam) = (columns.start..self.stored_columns, read(0..1)?);
        if before_seam.is_empty() {
            return Ok(seam);
        }
        let mut nodes = Vec::with_capacity(seam.len() * columns.len());
        for (row, last) in read(before_seam)?.chunks(columns.len() - 1).zip(seam) {
            nodes.extend_from_slice(row);
            nodes.push(last);
        }
        Ok(nodes)
    }
}

impl NodeReader for Wrapped {
    fn read(&self, columns: Range<usize>, rows: Range<usize>) -> Result<Vec<Node>, Error> {
        self.join(columns, |columns| self.stored.read(columns, rows.clone()))
    }
}

impl Raster for Wrapped {
    fn accuracies(
        &self,
        columns: Range<usize>,
        rows: Range<usize>,
    ) -> Result<Option<Vec<Node>>, Error> {
        let nodes = self.join(columns, |columns| {
            let stored = self.stored.accuracies(columns, rows.clone())?;
            Ok(stored.unwrap_or_default())
        })?;
        Ok((!nodes.is_empty()).then_some(nodes))
    }
}
