//! From the records of either form to subgrids and nodes.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::header::{Overview, SubgridHeader};
use crate::error::Error;
use crate::grid::contents::{Contents, Layer, Raster};
use crate::grid::format::Format;
use crate::grid::model::GridKind;
use crate::grid::nodes::{Node, NodeReader};

pub(super) const NO_END: &str = "the END record is absent or garbled";

/// Shift of the latitude, shift of the longitude to the west, and the accuracy of each.
pub(in crate::grid) type Record = [f32; 4];

/// The records of one subgrid, in the order of the file.
pub(super) trait Records: Send + Sync {
    fn read(&self, range: Range<usize>) -> Result<Vec<Record>, Error>;
}

impl Records for Vec<Record> {
    fn read(&self, range: Range<usize>) -> Result<Vec<Record>, Error> {
        Ok(self[range].to_vec())
    }
}

/// The nodes of records that are in memory, in the order of a file.
pub(in crate::grid) fn raster(name: &str, columns: usize, records: Vec<Record>) -> Arc<dyn Raster> {
    Arc::new(Mirrored {
        name: name.into(),
        columns,
        records: Box::new(records),
    })
}

pub(super) struct Ntv2File {
    pub(super) overview: Overview,
    pub(super) subgrids: Vec<(SubgridHeader, Box<dyn Records>)>,
    pub(super) warning: Option<String>,
}

impl Ntv2File {
    pub(super) fn into_contents(self, format: Format) -> Result<Contents, Error> {
        let parents = self.parents()?;
        let layer = |((header, records), parent): ((SubgridHeader, _), _)| Layer {
            raster: Arc::new(Mirrored {
                name: header.name.clone(),
                columns: header.lattice.columns,
                records,
            }),
            name: header.name,
            parent,
            created: header.created,
            updated: header.updated,
            lattice: header.lattice,
            unit: self.overview.unit.arc_seconds(),
        };
        Ok(Contents {
            format,
            kind: GridKind::Horizontal,
            layers: self.subgrids.into_iter().zip(parents).map(layer).collect(),
            header: self.overview.header,
            warnings: Vec::from_iter(self.warning),
        })
    }

    fn parents(&self) -> Result<Vec<Option<usize>>, Error> {
        let headers: Vec<_> = self.subgrids.iter().map(|(header, _)| header).collect();
        // Real files give one name to many subgrids.
        let mut namesakes = BTreeMap::<_, Vec<_>>::new();
        for (number, header) in headers.iter().enumerate() {
            namesakes.entry(&header.name).or_default().push(number);
        }
        let parent_of = |header: &&SubgridHeader| {
            let Some(parent) = &header.parent else {
                return Ok(None);
            };
            let fault = |what: &str| {
                Error::grid(format!(
                    "subgrid {:?}, record PARENT: {what} {parent:?}",
                    header.name
                ))
            };
            let extent = &header.lattice.extent;
            let mut candidates = namesakes
                .get(parent)
                .ok_or_else(|| fault("there is no subgrid"))?
                .iter();
            candidates
                .find(|&&number| headers[number].lattice.extent.overlaps(extent))
                .map(|&number| Some(number))
                .ok_or_else(|| fault("it lies outside"))
        };
        headers.iter().map(parent_of).collect()
    }
}

/// Turns records into nodes that run, and point, to the east.
struct Mirrored {
    name: String,
    columns: usize,
    records: Box<dyn Records>,
}

impl Mirrored {
    fn window(
        &self,
        columns: Range<usize>,
        rows: Range<usize>,
        node: impl Fn(&Record) -> Node,
    ) -> Result<Vec<Node>, Error> {
        let mut nodes = Vec::with_capacity(columns.len() * rows.len());
        // Whole rows follow each other in the file, so many are read at once.
        let rows_at_once = if columns.len() == self.columns {
            (4096 / self.columns).max(1)
        } else {
            1
        };
        for row in rows.clone().step_by(rows_at_once) {
            let first = (row + 1) * self.columns - columns.end;
            let records = self
                .records
                .read(first..first + rows_at_once.min(rows.end - row) * columns.len())?;
            if let Some(offset) = records
                .iter()
                .position(|record| !(record[0] + record[1]).is_finite())
            {
                let (name, number) = (&self.name, first + offset + 1);
                return Err(Error::grid(format!(
                    "subgrid {name:?}, shift record {number}: not a finite number"
                )));
            }
            for row in records.chunks(columns.len()) {
                nodes.extend(row.iter().rev().map(&node));
            }
        }
        Ok(nodes)
    }
}

impl NodeReader for Mirrored {
    fn read(&self, columns: Range<usize>, rows: Range<usize>) -> Result<Vec<Node>, Error> {
        self.window(columns, rows, |&[north, west, ..]| [-west, north])
    }
}

impl Raster for Mirrored {
    fn accuracies(
        &self,
        columns: Range<usize>,
        rows: Range<usize>,
    ) -> Result<Option<Vec<Node>>, Error> {
        self.window(columns, rows, |&[.., north, west]| [west, north])
            .map(Some)
    }
}
