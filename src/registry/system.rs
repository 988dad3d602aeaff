//! Coordinate reference systems.

use super::packed::{Cells, Table};
use super::{Area, Datum};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SystemKind {
    Geographic,
    Geographic3d,
    Geocentric,
    Projected,
    Vertical,
    Compound,
}

/// A projection in EPSG's terms.
#[derive(Clone)]
pub(crate) struct Conversion {
    pub(crate) method: u32,
    /// EPSG's code of each, and its value in degrees, metres or unity.
    pub(crate) parameters: Vec<(u32, f64)>,
}

/// The number of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct System(usize);

impl System {
    pub(crate) fn find(code: u32) -> Option<Self> {
        Table::SYSTEMS.find(code).map(Self)
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..Table::SYSTEMS.len()).map(Self)
    }

    fn row(self) -> Cells {
        Table::SYSTEMS.row(self.0)
    }

    pub(crate) fn code(self) -> u32 {
        self.row().get(0) as u32
    }

    pub(crate) fn kind(self) -> SystemKind {
        match self.row().get(1) {
            0 => SystemKind::Geographic,
            1 => SystemKind::Geographic3d,
            2 => SystemKind::Geocentric,
            3 => SystemKind::Projected,
            4 => SystemKind::Vertical,
            _ => SystemKind::Compound,
        }
    }

    pub(crate) fn name(self) -> String {
        [self.row().text(2), self.row().text(3)].concat()
    }

    /// Of a compound system, the vertical one.
    pub(crate) fn datum(self) -> Datum {
        Datum(self.row().get(4))
    }

    pub(crate) fn area(self) -> Area {
        Area(self.row().get(5))
    }

    pub(crate) fn is_deprecated(self) -> bool {
        self.row().get(6) != 0
    }

    /// What EPSG has put in the place of a deprecated system.
    pub(crate) fn successor(self) -> Option<Self> {
        Self::find(self.row().get(6) as u32)
    }

    /// Metres in one unit of length; of a geographic system, degrees in one unit of angle.
    pub(crate) fn unit(self) -> f64 {
        self.row().list(7).number(0)
    }

    /// As `+axis` names them, with the easting first wherever there is one.
    pub(crate) fn axes(self) -> &'static str {
        self.row().list(7).text(1)
    }

    /// Whether the system calls its northing X, as surveyors do.
    pub(crate) fn calls_northing_x(self) -> bool {
        self.row().list(7).get(2) != 0
    }

    pub(crate) fn conversion(self) -> Option<Conversion> {
        let cells = self.row().list(8);
        (self.kind() == SystemKind::Projected).then(|| Conversion {
            method: cells.get(0) as u32,
            parameters: (1..cells.len())
                .step_by(2)
                .map(|index| (cells.get(index) as u32, cells.number(index + 1)))
                .collect(),
        })
    }

    /// The horizontal and the vertical part of a compound system.
    pub(crate) fn parts(self) -> Option<(Self, Self)> {
        let part = |index| Self::find(self.row().list(8).get(index) as u32);
        (self.kind() == SystemKind::Compound).then(|| part(0).zip(part(1)))?
    }
}
