//! Formats that are one header and then all nodes, row by row from the south.

use std::ops::Range;
use std::sync::Arc;

use super::contents::Raster;
use super::format::Format;
use super::lattice::Lattice;
use super::nodes::{Node, NodeReader};
use crate::error::Error;
use crate::files::Source;

pub(super) fn read_header<const BYTES: usize>(
    source: &dyn Source,
    format: Format,
) -> Result<[u8; BYTES], Error> {
    let mut header = [0; BYTES];
    if source.len() < BYTES as u64 {
        return Err(Error::grid(format!(
            "the file ends within the {format} header of {BYTES} bytes"
        )));
    }
    source
        .read_at(0, &mut header)
        .map_err(|error| Error::grid(format!("the {format} header: {error}")))?;
    Ok(header)
}

pub(super) struct FlatLayout {
    pub(super) header_bytes: usize,
    pub(super) node_bytes: usize,
    /// Each row starts in the east.
    pub(super) westward: bool,
    pub(super) decode: fn(&[u8]) -> Node,
}

impl FlatLayout {
    /// Refuses a file whose length does not fit the lattice. An end record may follow the nodes.
    pub(super) fn raster(
        self,
        source: Arc<dyn Source>,
        lattice: &Lattice,
    ) -> Result<Arc<dyn Raster>, Error> {
        let (columns, rows) = (lattice.columns, lattice.rows);
        let wanted = lattice.node_count() as u64;
        let present = (source.len() - self.header_bytes as u64) / self.node_bytes as u64;
        // A count that is wrong by one is wrong by a whole row or column.
        if present < wanted || present >= wanted + columns.min(rows) as u64 {
            return Err(Error::grid(format!(
                "the header counts {columns} by {rows} nodes, but the file holds {present}"
            )));
        }
        Ok(Arc::new(FlatRaster {
            source,
            columns,
            layout: self,
        }))
    }
}

struct FlatRaster {
    source: Arc<dyn Source>,
    columns: usize,
    layout: FlatLayout,
}

impl NodeReader for FlatRaster {
    fn read(&self, columns: Range<usize>, rows: Range<usize>) -> Result<Vec<Node>, Error> {
        let layout = &self.layout;
        let first_column = match layout.westward {
            true => self.columns - columns.end,
            false => columns.start,
        };
        let mut nodes = Vec::with_capacity(columns.len() * rows.len());
        let mut bytes = vec![0; columns.len() * layout.node_bytes];
        for row in rows {
            let first = (row * self.columns + first_column) as u64;
            let offset = layout.header_bytes as u64 + first * layout.node_bytes as u64;
            self.source
                .read_at(offset, &mut bytes)
                .map_err(|error| Error::grid(format!("nodes at byte {offset}: {error}")))?;
            let decoded = bytes.chunks_exact(layout.node_bytes).map(layout.decode);
            match layout.westward {
                true => nodes.extend(decoded.rev()),
                false => nodes.extend(decoded),
            }
        }
        Ok(nodes)
    }
}

impl Raster for FlatRaster {}
