//! What a reader of any format makes of a file.

use std::ops::Range;
use std::sync::Arc;

use super::format::Format;
use super::lattice::{Extent, Lattice};
use super::model::{Grid, GridKind, SubgridOutline};
use super::nodes::{Node, NodeReader};
use crate::error::Error;
use crate::geodesy::angle::ARC_SECOND;

/// Nodes along one side of a subgrid. A global grid at one arc second would have 1,296,001.
pub(super) const MAX_SIDE: usize = 1 << 21;
/// Half a turn in arc seconds, since a grid may also change the prime meridian.
pub(super) const MAX_VALUE: f64 = 648_000.0;

/// What a file says of itself, as in the overview of NTv2. What it leaves out is empty or 0.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Header {
    /// `VERSION`.
    pub version: String,
    /// `SYSTEM_F`: the datum that the shifts start from.
    pub source_system: String,
    /// `SYSTEM_T`: the datum that they lead to.
    pub target_system: String,
    /// `MAJOR_F` and `MINOR_F`, in metres.
    pub source_axes: [f64; 2],
    /// `MAJOR_T` and `MINOR_T`, in metres.
    pub target_axes: [f64; 2],
}

/// The nodes of a subgrid, with what a transformation does not need of them.
pub(super) trait Raster: NodeReader {
    /// The accuracies to the east and to the north, in the order of `read`, if the file has any.
    fn accuracies(
        &self,
        _columns: Range<usize>,
        _rows: Range<usize>,
    ) -> Result<Option<Vec<Node>>, Error> {
        Ok(None)
    }
}

/// Refuses the values that only damage can put into a file, whatever its format.
pub(super) struct CheckedNodes {
    name: String,
    unit: f64,
    raster: Arc<dyn Raster>,
}

impl NodeReader for CheckedNodes {
    fn read(&self, columns: Range<usize>, rows: Range<usize>) -> Result<Vec<Node>, Error> {
        let nodes = self.raster.read(columns.clone(), rows.clone())?;
        let limit = (MAX_VALUE / self.unit.abs()) as f32;
        let Some(index) = nodes
            .as_flattened()
            .iter()
            .position(|value| value.abs() > limit)
        else {
            return Ok(nodes);
        };
        Err(Error::grid(format!(
            "subgrid {:?}, column {} of row {} from the south-west: {:e} is beyond the limit of \
             {MAX_VALUE} arc seconds or metres",
            self.name,
            columns.start + index / 2 % columns.len() + 1,
            rows.start + index / 2 / columns.len() + 1,
            f64::from(nodes.as_flattened()[index]) * self.unit,
        )))
    }
}

/// A subgrid as its file holds it.
pub(super) struct Layer {
    pub(super) name: String,
    /// The position of the parent in the file's list.
    pub(super) parent: Option<usize>,
    pub(super) created: String,
    pub(super) updated: String,
    pub(super) lattice: Lattice,
    /// Arc seconds, or metres, per unit of a node.
    pub(super) unit: f64,
    pub(super) raster: Arc<dyn Raster>,
}

impl Layer {
    pub(super) fn nodes(&self) -> CheckedNodes {
        CheckedNodes {
            name: self.name.clone(),
            unit: self.unit,
            raster: self.raster.clone(),
        }
    }

    /// A subgrid with no name, parent or dates.
    pub(super) fn plain(lattice: Lattice, unit: f64, raster: Arc<dyn Raster>) -> Self {
        Self {
            name: String::new(),
            parent: None,
            created: String::new(),
            updated: String::new(),
            lattice,
            unit,
            raster,
        }
    }
}

/// A file whose headers agree with each other and with its length.
pub(super) struct Contents {
    pub(super) format: Format,
    pub(super) kind: GridKind,
    pub(super) header: Header,
    pub(super) layers: Vec<Layer>,
    /// Flaws that do not touch any value.
    pub(super) warnings: Vec<String>,
}

impl Contents {
    pub(super) fn new(format: Format, kind: GridKind, layers: Vec<Layer>) -> Self {
        Self {
            format,
            kind,
            header: Header::default(),
            layers,
            warnings: Vec::new(),
        }
    }

    /// Prepares the look-up of points, and reads the nodes of a small grid.
    pub(super) fn to_grid(&self) -> Result<Grid, Error> {
        self.check_size()?;
        let scale = match self.kind {
            GridKind::Horizontal => ARC_SECOND,
            GridKind::Vertical => 1.0,
        };
        let outline = |layer: &Layer| SubgridOutline {
            name: layer.name.clone(),
            parent: layer.parent,
            lattice: layer.lattice,
            unit: layer.unit * scale,
            reader: Box::new(layer.nodes()),
        };
        Grid::new(self.kind, self.layers.iter().map(outline).collect())
    }

    fn check_size(&self) -> Result<(), Error> {
        let mut total = 0;
        for Layer { lattice, .. } in &self.layers {
            let (columns, rows) = (lattice.columns, lattice.rows);
            if columns.max(rows) > MAX_SIDE {
                return Err(Error::grid(format!(
                    "{columns} by {rows} nodes: the limit along one side is {MAX_SIDE}"
                )));
            }
            total += lattice.node_count() as u64;
        }
        if total > Lattice::MAX_NODES as u64 {
            return Err(Error::grid(format!(
                "{total} nodes in all subgrids: the limit is {}",
                Lattice::MAX_NODES
            )));
        }
        Ok(())
    }
}

/// The lattice that starts at a south-western node. Each pair is longitude first, in degrees.
pub(super) fn lattice_from_corner(
    corner: [f64; 2],
    spacing: [f64; 2],
    [columns, rows]: [usize; 2],
) -> Result<Lattice, Error> {
    let east = corner[0] + spacing[0] * (columns as f64 - 1.0);
    let north = corner[1] + spacing[1] * (rows as f64 - 1.0);
    Lattice::new(
        extent_from_degrees([corner[0], corner[1], east, north]),
        columns,
        rows,
    )
}

/// Takes west, south, east and north. Rounds off the noise of degrees and radians, below 0.03 mm.
pub(super) fn extent_from_degrees(bounds: [f64; 4]) -> Extent {
    let [west, south, east, north] = bounds.map(|degrees| (degrees * 3600e6).round() / 1e6);
    Extent {
        west,
        south,
        east,
        north,
    }
}

/// Whether `inner` lies within `outer`, but for a rounding of 3 cm.
pub(super) fn encloses(outer: &Extent, inner: &Extent) -> bool {
    const SLACK: f64 = 1e-3;
    outer.west - SLACK <= inner.west
        && inner.east <= outer.east + SLACK
        && outer.south - SLACK <= inner.south
        && inner.north <= outer.north + SLACK
}

/// The Latin-1 text in a field that is filled up with blanks or NUL bytes.
pub(super) fn padded_text(field: &[u8]) -> String {
    let bytes = field.iter().take_while(|&&byte| byte != 0);
    let text: String = bytes.map(|&byte| char::from(byte)).collect();
    text.trim().into()
}
