//! NTv2, in its binary (.gsb) and its text form (.gsa): BeTA2007 section 2.2.3.1.
//!
//! The format counts longitudes positive to the west, and runs each row from east to west.

mod binary;
mod header;
mod text;

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

pub(crate) use header::{Overview, SubgridHeader};

use super::model::SubgridOutline;
use super::nodes::{Node, NodeReader};
use crate::error::Error;
use crate::files::Source;
use crate::geodesy::angle::ARC_SECOND;

/// Shift of the latitude, shift of the longitude to the west, and the accuracy of each.
pub(crate) type Record = [f32; 4];

/// The records of one subgrid, in the order of the file.
pub(crate) trait Records: Send + Sync {
    fn read(&self, range: Range<usize>) -> Result<Vec<Record>, Error>;
}

impl Records for Vec<Record> {
    fn read(&self, range: Range<usize>) -> Result<Vec<Record>, Error> {
        Ok(self[range].to_vec())
    }
}

/// A file whose headers agree with each other and with its length.
pub(crate) struct Ntv2File {
    pub(crate) overview: Overview,
    pub(crate) subgrids: Vec<(SubgridHeader, Box<dyn Records>)>,
}

impl Ntv2File {
    pub(crate) fn read(source: Arc<dyn Source>) -> Result<Self, Error> {
        if binary::is_binary(&*source) {
            binary::read(source)
        } else {
            text::read(source)
        }
    }

    pub(crate) fn into_outlines(self) -> Result<Vec<SubgridOutline>, Error> {
        let parents = self.parents()?;
        let unit = self.overview.unit.arc_seconds() * ARC_SECOND;
        let outline = |((header, records), parent): ((SubgridHeader, _), _)| SubgridOutline {
            reader: Box::new(Mirrored {
                name: header.name.clone(),
                columns: header.lattice.columns,
                records,
            }),
            name: header.name,
            parent,
            lattice: header.lattice,
            unit,
        };
        Ok(self
            .subgrids
            .into_iter()
            .zip(parents)
            .map(outline)
            .collect())
    }

    fn parents(&self) -> Result<Vec<Option<usize>>, Error> {
        let headers = || self.subgrids.iter().map(|(header, _)| header);
        // Backwards, so that the first of two equal names stays.
        let numbers: HashMap<_, _> = headers()
            .enumerate()
            .rev()
            .map(|(number, header)| (&header.name, number))
            .collect();
        let parent_of = |header: &SubgridHeader| {
            let Some(parent) = &header.parent else {
                return Ok(None);
            };
            let fault = |what: &str| {
                Error::grid(format!(
                    "subgrid {:?}, record PARENT: {what} {parent:?}",
                    header.name
                ))
            };
            let number = *numbers
                .get(parent)
                .ok_or_else(|| fault("there is no subgrid"))?;
            if !self.subgrids[number]
                .0
                .lattice
                .extent
                .overlaps(&header.lattice.extent)
            {
                return Err(fault("it lies outside"));
            }
            Ok(Some(number))
        };
        headers().map(parent_of).collect()
    }
}

/// Turns records into nodes that run, and point, to the east.
struct Mirrored {
    name: String,
    columns: usize,
    records: Box<dyn Records>,
}

impl NodeReader for Mirrored {
    fn read(&self, columns: Range<usize>, rows: Range<usize>) -> Result<Vec<Node>, Error> {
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
                nodes.extend(row.iter().rev().map(|&[north, west, ..]| [-west, north]));
            }
        }
        Ok(nodes)
    }
}
