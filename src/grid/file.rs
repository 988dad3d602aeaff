//! A grid file in the hands of a user: its headers, its nodes, look-up and writing.

use std::fmt;
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::contents::{Contents, Header, Layer, extent_from_degrees};
use super::format::Format;
use super::lattice::Lattice;
use super::model::{Grid, GridKind};
use super::names::{all_names, embedded};
use super::{detect, load, ntv2};
use crate::error::{Error, PointError};
use crate::files::{DiskFile, Lookup, Source, SystemFiles};
use crate::geodesy::angle::ARC_SECOND;
use crate::grid::nodes::NodeReader;

/// A rectangle of evenly spaced nodes. The bounds are those of its outer nodes.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Subgrid {
    /// May be empty, and need not be unique.
    pub name: String,
    /// The position, in the file's list, of the subgrid that this one refines.
    pub parent: Option<usize>,
    /// The date as the file writes it.
    pub created: String,
    /// The date as the file writes it.
    pub updated: String,
    /// Degrees, positive to the east. Across the antimeridian a bound lies beyond 180.
    pub west: f64,
    /// Degrees.
    pub south: f64,
    /// Degrees, positive to the east.
    pub east: f64,
    /// Degrees.
    pub north: f64,
    /// Nodes from west to east.
    pub columns: usize,
    /// Nodes from south to north.
    pub rows: usize,
}

/// The values at a node. In a hole a shift is NaN.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Node {
    /// To the east and to the north in arc seconds, and the geoid's height in metres.
    pub shift: [f64; 3],
    /// Of the shifts to the east and to the north, in the publisher's unit; 0 if there is none.
    pub accuracy: [f64; 2],
}

/// A grid in any of the formats. It never changes, so threads may share it.
pub struct GridFile {
    path: Option<PathBuf>,
    contents: Contents,
    subgrids: Vec<Subgrid>,
    grid: Grid,
}

impl GridFile {
    /// Opens a path, or else a name that is on the search path or embedded.
    pub fn open(name: impl AsRef<Path>) -> Result<Self, Error> {
        let (path, source) = find(name.as_ref())?;
        let shown = path.clone().unwrap_or_else(|| name.as_ref().into());
        detect::read(source)
            .and_then(|contents| Self::with(path, contents))
            .map_err(|error| error.within(shown.display()))
    }

    /// Makes a horizontal grid. The nodes of each subgrid come in the order of [`GridFile::nodes`],
    /// and are kept in single precision, as NTv2 has them.
    pub fn new(header: Header, subgrids: &[(Subgrid, &[Node])]) -> Result<Self, Error> {
        let mut layers = Vec::new();
        for (subgrid, nodes) in subgrids {
            let layer = new_layer(subgrid, nodes)
                .map_err(|error| error.within(format_args!("subgrid {:?}", subgrid.name)))?;
            layers.push(layer);
        }
        for child in &layers {
            let is_around = |parent: &Layer| parent.lattice.extent.overlaps(&child.lattice.extent);
            if let Some(parent) = child.parent
                && !layers.get(parent).is_some_and(is_around)
            {
                return Err(Error::grid(format!(
                    "subgrid {:?}: its parent, number {parent}, is absent or lies elsewhere",
                    child.name
                )));
            }
        }
        let contents = Contents::new(Format::Ntv2Binary, GridKind::Horizontal, layers);
        Self::with(None, Contents { header, ..contents })
    }

    fn with(path: Option<PathBuf>, contents: Contents) -> Result<Self, Error> {
        Ok(Self {
            path,
            grid: contents.to_grid()?,
            subgrids: contents.layers.iter().map(describe).collect(),
            contents,
        })
    }

    /// Where the file was found; `None` for the embedded grid and for a new one.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The format that was read. A new grid counts as binary NTv2.
    pub fn format(&self) -> Format {
        self.contents.format
    }

    /// Whether the grid holds shifts or heights.
    pub fn kind(&self) -> GridKind {
        self.contents.kind
    }

    /// The datums and the version.
    pub fn header(&self) -> &Header {
        &self.contents.header
    }

    /// One or more, in the order of the file.
    pub fn subgrids(&self) -> &[Subgrid] {
        &self.subgrids
    }

    /// Flaws of the file that touch no value, such as an absent end record.
    pub fn warnings(&self) -> &[String] {
        &self.contents.warnings
    }

    /// Reads whole rows of a subgrid, counted from the south. Each runs from west to east.
    pub fn nodes(&self, subgrid: usize, rows: Range<usize>) -> Result<Vec<Node>, Error> {
        let layer = self.contents.layers.get(subgrid);
        let layer = layer
            .filter(|layer| rows.end <= layer.lattice.rows)
            .ok_or_else(|| {
                Error::grid(format!("there are no rows {rows:?} in a subgrid {subgrid}"))
            })?;
        if rows.is_empty() {
            return Ok(Vec::new());
        }
        let columns = 0..layer.lattice.columns;
        let values = layer.nodes().read(columns.clone(), rows.clone());
        let values = values.map_err(|error| self.named(error))?;
        let accuracies = layer.raster.accuracies(columns, rows);
        let accuracies = accuracies.map_err(|error| self.named(error))?;
        let node = |(index, values): (usize, &[f32; 2])| Node {
            shift: self.by_direction(values.map(|value| f64::from(value) * layer.unit)),
            accuracy: accuracies
                .as_ref()
                .map_or([0.0; 2], |all| all[index].map(f64::from)),
        };
        Ok(values.iter().enumerate().map(node).collect())
    }

    /// The interpolated [`Node::shift`] at a place in the source datum, given in degrees.
    pub fn shift_at(&self, longitude: f64, latitude: f64) -> Result<[f64; 3], PointError> {
        if !(longitude.is_finite() && latitude.is_finite()) {
            return Err(PointError::NotFinite);
        }
        let values = self
            .grid
            .value_at(longitude.to_radians(), latitude.to_radians())?;
        let [east, north, up] = self.by_direction(values);
        Ok([east / ARC_SECOND, north / ARC_SECOND, up])
    }

    /// Writes a horizontal grid as [`Format::Ntv2Binary`] or [`Format::Ntv2Text`], a few rows at a
    /// time. Returns a note on each text that did not fit into its eight characters.
    ///
    /// If the fault lies with the grid and not with `output`, the error wraps an [`Error`].
    pub fn write(&self, format: Format, output: &mut dyn Write) -> io::Result<Vec<String>> {
        let refuse = |what: String| Err(io::Error::other(Error::grid(what)));
        let written = match (self.kind(), format) {
            (GridKind::Vertical, _) => refuse("NTv2 holds horizontal shifts, not heights".into()),
            (_, Format::Ntv2Binary) => ntv2::write(&self.contents, false, output),
            (_, Format::Ntv2Text) => ntv2::write(&self.contents, true, output),
            _ => refuse(format!("NTv2 can be written, but {format} cannot")),
        };
        written.map_err(|error| match error.downcast::<Error>() {
            Ok(fault) => io::Error::other(self.named(fault)),
            Err(error) => error,
        })
    }

    fn by_direction(&self, [first, second]: [f64; 2]) -> [f64; 3] {
        match self.kind() {
            GridKind::Horizontal => [first, second, 0.0],
            GridKind::Vertical => [0.0, 0.0, first],
        }
    }

    fn named(&self, error: Error) -> Error {
        match &self.path {
            Some(path) => error.within(path.display()),
            None => error,
        }
    }
}

impl fmt::Debug for GridFile {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = formatter.debug_struct("GridFile");
        fields
            .field("path", &self.path)
            .field("subgrids", &self.subgrids)
            .finish_non_exhaustive()
    }
}

fn find(path: &Path) -> Result<(Option<PathBuf>, Arc<dyn Source>), Error> {
    let Some(name) = path.to_str().filter(|_| !path.exists()) else {
        let file = DiskFile::open(path)
            .map_err(|error| Error::grid(format!("{}: {error}", path.display())))?;
        return Ok((Some(path.into()), Arc::new(file)));
    };
    for name in all_names(name) {
        let lookup = Lookup::new(&name, &SystemFiles);
        let opened = lookup.open(&SystemFiles);
        if let Some((path, source)) = opened.map_err(|error| Error::grid(error.to_string()))? {
            return Ok((Some(path.into()), source));
        }
        if let Some(source) = embedded(&name) {
            return Ok((None, source));
        }
    }
    Err(load::not_found(name, &SystemFiles))
}

fn describe(layer: &Layer) -> Subgrid {
    let extent = layer.lattice.extent;
    Subgrid {
        name: layer.name.clone(),
        parent: layer.parent,
        created: layer.created.clone(),
        updated: layer.updated.clone(),
        west: extent.west / 3600.0,
        south: extent.south / 3600.0,
        east: extent.east / 3600.0,
        north: extent.north / 3600.0,
        columns: layer.lattice.columns,
        rows: layer.lattice.rows,
    }
}

fn new_layer(subgrid: &Subgrid, nodes: &[Node]) -> Result<Layer, Error> {
    let extent = extent_from_degrees([subgrid.west, subgrid.south, subgrid.east, subgrid.north]);
    let (columns, rows) = (subgrid.columns, subgrid.rows);
    let lattice = Lattice::new(extent, columns, rows)?;
    if nodes.len() != lattice.node_count() {
        return Err(Error::grid(format!(
            "{} nodes for {columns} by {rows}",
            nodes.len()
        )));
    }
    let record = |&Node { shift, accuracy }: &Node| {
        [shift[1], -shift[0], accuracy[1], accuracy[0]].map(|value| value as f32)
    };
    let is_unfit = |node: &Node| {
        let [north, west, ..] = record(node);
        !(north + west).is_finite() || node.shift[2] != 0.0
    };
    if let Some(index) = nodes.iter().position(is_unfit) {
        return Err(Error::grid(format!(
            "node {index} must have finite shifts and no height"
        )));
    }
    let westward = nodes.chunks(columns).flat_map(|row| row.iter().rev());
    let raster = ntv2::raster(&subgrid.name, columns, westward.map(record).collect());
    Ok(Layer {
        name: subgrid.name.clone(),
        parent: subgrid.parent,
        created: subgrid.created.clone(),
        updated: subgrid.updated.clone(),
        ..Layer::plain(lattice, 1.0, raster)
    })
}
