//! A grid file as all formats share it: a tree of subgrids.

use super::index::SubgridIndex;
use super::lattice::{Extent, Lattice, Place, whole};
use super::nodes::{Corners, Node, NodeReader, Nodes};
use super::zeros::ZeroMap;
use crate::error::{Error, PointError};

/// Canada's NTv2 grid has 114.
pub(crate) const MAX_SUBGRIDS: usize = 10_000;
const MAX_DEPTH: usize = 32;

/// A file of up to this many nodes is read at once; a larger one page by page.
const RESIDENT_NODES: usize = 1 << 20;

/// What the nodes of a grid hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GridKind {
    /// Shifts of longitude and latitude.
    Horizontal,
    /// Heights of the geoid over the ellipsoid.
    Vertical,
}

/// What a file format knows of a subgrid before any node is read.
pub(crate) struct SubgridOutline {
    pub(crate) name: String,
    /// The position of the parent in the file's list.
    pub(crate) parent: Option<usize>,
    pub(crate) lattice: Lattice,
    /// Radians, or metres, per unit of a node.
    pub(crate) unit: f64,
    pub(crate) reader: Box<dyn NodeReader>,
}

pub(super) struct Subgrid {
    pub(super) lattice: Lattice,
    pub(super) unit: f64,
    pub(super) nodes: Nodes,
}

pub(crate) struct Grid {
    pub(crate) kind: GridKind,
    pub(crate) extent: Extent,
    /// `None` unless a horizontal grid has a node without any shift, or is too large to tell.
    pub(super) zeros: Option<Box<ZeroMap>>,
    pub(super) subgrids: Vec<Subgrid>,
    pub(super) index: SubgridIndex,
}

impl Grid {
    pub(crate) fn new(kind: GridKind, outlines: Vec<SubgridOutline>) -> Result<Self, Error> {
        let extents = outlines.iter().map(|outline| outline.lattice.extent);
        let extent = extents
            .reduce(Extent::union)
            .ok_or_else(|| Error::grid("the file holds no grid"))?;
        let index = SubgridIndex::new(extent, &finest_first(&outlines)?);

        let total: u64 = outlines
            .iter()
            .map(|outline| outline.lattice.node_count() as u64)
            .sum();
        let load = |SubgridOutline {
                        lattice,
                        unit,
                        reader,
                        ..
                    }| {
            let nodes = if total <= RESIDENT_NODES as u64 {
                Nodes::resident(&lattice, &*reader)?
            } else {
                Nodes::paged(&lattice, reader)
            };
            Ok(Subgrid {
                lattice,
                unit,
                nodes,
            })
        };
        let subgrids: Vec<_> = outlines
            .into_iter()
            .map(load)
            .collect::<Result<_, Error>>()?;
        Ok(Self {
            zeros: (kind == GridKind::Horizontal)
                .then(|| ZeroMap::of(extent, &subgrids))
                .flatten(),
            kind,
            extent,
            subgrids,
            index,
        })
    }

    pub(super) fn is_paged(&self) -> bool {
        matches!(self.subgrids[0].nodes, Nodes::Paged(_))
    }

    /// The only subgrid and its nodes, if they are in memory: the case that vectors serve.
    pub(super) fn plain(&self) -> Option<(&Subgrid, &[Node])> {
        match &self.subgrids[..] {
            [
                subgrid @ Subgrid {
                    nodes: Nodes::Resident(nodes),
                    ..
                },
            ] => Some((subgrid, nodes)),
            _ => None,
        }
    }

    /// The values of the finest subgrid that holds the point, in radians or metres.
    #[inline]
    pub(crate) fn value_at(&self, longitude: f64, latitude: f64) -> Result<[f64; 2], PointError> {
        self.cell_at(longitude, latitude)?
            .value()
            .ok_or(PointError::OutsideGrid)
    }

    /// The cell of the finest subgrid that holds the point.
    fn cell_at(&self, longitude: f64, latitude: f64) -> Result<Cell, PointError> {
        let subgrid = self.subgrid_at(longitude, latitude);
        subgrid
            .ok_or(PointError::OutsideGrid)?
            .cell_near(longitude, latitude)
    }

    pub(super) fn subgrid_at(&self, longitude: f64, latitude: f64) -> Option<&Subgrid> {
        let list = self.index.list_at(self.index.steps(longitude, latitude));
        self.subgrid_among(list, longitude, latitude)
    }

    /// The first subgrid on a list of the index that holds the point.
    #[inline(never)]
    pub(super) fn subgrid_among(
        &self,
        list: usize,
        longitude: f64,
        latitude: f64,
    ) -> Option<&Subgrid> {
        let numbers = self.index.candidates(list).iter();
        let mut candidates = numbers.map(|&number| &self.subgrids[number]);
        candidates.find(|subgrid| subgrid.lattice.locate(longitude, latitude).inside)
    }
}

impl Subgrid {
    /// The cell that holds the point. Outside the subgrid, the nearest place on its edge stands in.
    pub(super) fn cell_near(&self, longitude: f64, latitude: f64) -> Result<Cell, PointError> {
        let mut place = self.lattice.locate(longitude, latitude);
        if !place.inside {
            place.eastward = place.eastward.clamp(0.0, 1.0);
            place.northward = place.northward.clamp(0.0, 1.0);
        }
        Ok(Cell {
            corners: self.corners(place.column, place.row)?.map(|pair| *pair),
            place,
            unit: self.unit,
        })
    }

    #[inline(always)]
    pub(super) fn corners(&self, column: f64, row: f64) -> Result<[&[Node; 2]; 2], PointError> {
        self.nodes.corners(&self.lattice, whole(column), whole(row))
    }
}

/// All that is needed to interpolate at one point.
pub(super) struct Cell {
    pub(super) corners: Corners,
    place: Place<f64>,
    unit: f64,
}

impl Cell {
    /// Both values in radians or metres, unless the cell touches a hole.
    pub(super) fn value(&self) -> Option<[f64; 2]> {
        let [first, second] = self.place.interpolate(self.corners.as_flattened(), 0.0, 2);
        (first + second)
            .is_finite()
            .then_some([first * self.unit, second * self.unit])
    }
}

/// Each subgrid after its children, and otherwise in the order of the file.
fn finest_first(outlines: &[SubgridOutline]) -> Result<Vec<(usize, Extent)>, Error> {
    if outlines.len() > MAX_SUBGRIDS {
        return Err(Error::grid(format!("more than {MAX_SUBGRIDS} subgrids")));
    }
    let mut lineages = Vec::with_capacity(outlines.len());
    for (number, outline) in outlines.iter().enumerate() {
        let ancestors = std::iter::successors(Some(number), |&child| outlines[child].parent);
        let mut lineage: Vec<usize> = ancestors.take(MAX_DEPTH + 1).collect();
        if lineage.len() > MAX_DEPTH {
            return Err(Error::grid(format!(
                "subgrid {:?}: its PARENT records form a cycle, or nest more than {MAX_DEPTH} deep",
                outline.name
            )));
        }
        // Root first, with an end mark that sorts after any child.
        lineage.reverse();
        lineage.push(usize::MAX);
        lineages.push((lineage, number));
    }
    lineages.sort_unstable();
    Ok(lineages
        .into_iter()
        .map(|(_, number)| (number, outlines[number].lattice.extent))
        .collect())
}
