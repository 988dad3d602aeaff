//! Operations from one datum to another.

use super::packed::{Cells, Table};
use super::{Area, Datum};
use crate::geodesy::helmert::Helmert;

/// An operation for one moment serves so many years around it. Plates move 1 to 4 cm meanwhile.
const MOMENT: f64 = 0.5;

/// The number of its row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Operation(pub(super) usize);

/// The names that one grid's file may have, the oldest first.
#[derive(Clone, Copy)]
pub(crate) struct GridNames(Cells);

impl GridNames {
    pub(crate) fn iter(self) -> impl Iterator<Item = &'static str> + Clone {
        self.0.texts()
    }
}

/// The methods of EPSG Guidance Note 7-2, each in its forward direction.
#[derive(Clone, Copy)]
pub(crate) enum Method {
    /// About a pivot, which is the earth's centre unless it is Molodensky-Badekas.
    Helmert(Helmert, [f64; 3]),
    /// Degrees of longitude and latitude.
    Offset([f64; 2]),
    Grid(GridNames),
    /// An affine map in metres from one projected system to another: A0, A1, A2, B0, B1, B2.
    Plane([u32; 2], [f64; 6]),
    /// From heights over the ellipsoid of this datum to heights over the geoid.
    Geoid(Datum, GridNames),
    /// Metres added to heights; the longitude and latitude where that holds; the slopes to the
    /// east and north. The angles are degrees.
    Tilt([f64; 5]),
    /// Metres added to heights.
    HeightGrid(GridNames),
}

impl Method {
    pub(crate) fn grid(self) -> Option<GridNames> {
        match self {
            Self::Grid(names) | Self::Geoid(_, names) | Self::HeightGrid(names) => Some(names),
            _ => None,
        }
    }
}

/// A method as an operation applies it, from `source` to `target`.
#[derive(Clone, Copy)]
pub(crate) struct OperationStep {
    pub(crate) method: Method,
    pub(crate) is_reversed: bool,
    pub(crate) source: Datum,
    pub(crate) target: Datum,
    /// The yearly rates of a Helmert set, and its reference epoch.
    rates: Option<Cells>,
}

impl OperationStep {
    fn read(cells: Cells) -> Self {
        let rest = cells.after(4);
        Self {
            method: match cells.get(0) {
                0 => Method::Helmert(Helmert(rest.numbers()), rest.after(7).numbers()),
                1 => Method::Offset(rest.numbers()),
                2 => Method::Grid(GridNames(rest)),
                3 => Method::Plane(
                    [0, 1].map(|end| rest.get(end) as u32),
                    rest.after(2).numbers(),
                ),
                4 => Method::Geoid(Datum(rest.get(0)), GridNames(rest.after(1))),
                5 => Method::Tilt(rest.numbers()),
                _ => Method::HeightGrid(GridNames(rest)),
            },
            is_reversed: cells.get(1) != 0,
            source: Datum(cells.get(2)),
            target: Datum(cells.get(3)),
            rates: (cells.get(0) == 0 && rest.len() > 10).then(|| rest.after(10)),
        }
    }

    /// The method with the values of that year, or else of its reference epoch.
    pub(crate) fn method_at(self, epoch: Option<f64>) -> Method {
        match (self.method, self.rates.zip(epoch)) {
            (Method::Helmert(helmert, pivot), Some((rates, year))) => {
                let years = year - rates.number(7);
                Method::Helmert(helmert.after(years, rates.numbers()), pivot)
            }
            (method, _) => method,
        }
    }

    pub(crate) fn turned(self) -> Self {
        Self {
            is_reversed: !self.is_reversed,
            source: self.target,
            target: self.source,
            ..self
        }
    }
}

impl Operation {
    pub(crate) fn find(code: u32) -> Option<Self> {
        Table::OPERATIONS.find(code).map(Self)
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..Table::OPERATIONS.len()).map(Self)
    }

    /// Those that have a grid file of this name, in any case.
    pub(crate) fn with_grid(file: &str) -> impl Iterator<Item = Self> {
        let is_it = |names: GridNames| names.iter().any(|name| name.eq_ignore_ascii_case(file));
        Self::all().filter(move |operation| operation.grids().any(is_it))
    }

    fn row(self) -> Cells {
        Table::OPERATIONS.row(self.0)
    }

    /// `None` for the step from a datum ensemble to one of its members, and for a few geoids.
    pub(crate) fn code(self) -> Option<u32> {
        Some(self.row().get(0) as u32).filter(|&code| code != 0)
    }

    pub(crate) fn name(self) -> &'static str {
        self.row().text(1)
    }

    pub(crate) fn source(self) -> Datum {
        Datum(self.row().get(2))
    }

    pub(crate) fn target(self) -> Datum {
        Datum(self.row().get(3))
    }

    /// In metres; infinite if EPSG states none.
    pub(crate) fn accuracy(self) -> f64 {
        self.row().number(4).min(f64::INFINITY)
    }

    pub(crate) fn area(self) -> Area {
        Area(self.row().get(5))
    }

    /// The others serve only if the user names them, such as DHDN's besides BeTA2007.
    pub(crate) fn is_automatic(self) -> bool {
        self.row().get(6) != 0
    }

    pub(crate) fn has_grid(self) -> bool {
        self.row().get(7) != 0
    }

    /// The reference epoch, if the parameters change with time or hold for one moment only.
    pub(crate) fn epoch(self) -> Option<f64> {
        Some(self.row().number(9)).filter(|year| !year.is_nan())
    }

    pub(crate) fn has_rates(self) -> bool {
        self.row().get(12) != 0
    }

    /// Whether it depends on time, and holds for coordinates of that year.
    pub(crate) fn uses_epoch(self, year: f64) -> bool {
        self.has_rates() || self.epoch().is_some_and(|own| (own - year).abs() <= MOMENT)
    }

    /// Whether it is stated between geocentric systems, as those between the frames of satellite
    /// geodesy are. Their accuracy holds for coordinates of a known epoch.
    pub(crate) fn is_geocentric(self) -> bool {
        self.row().get(10) != 0
    }

    pub(crate) fn is_superseded(self) -> bool {
        self.row().get(11) != 0
    }

    pub(crate) fn steps(self) -> impl DoubleEndedIterator<Item = OperationStep> {
        let steps = self.row().list(8);
        (0..steps.len()).map(move |index| OperationStep::read(steps.list(index)))
    }

    /// Whether it takes its two datums for the same.
    pub(crate) fn is_null(self) -> bool {
        let is_identity = |method| matches!(method, Method::Helmert(it, _) if it.is_identity());
        !self.has_grid() && !self.has_rates() && self.steps().all(|step| is_identity(step.method))
    }

    pub(crate) fn grids(self) -> impl Iterator<Item = GridNames> {
        let steps = self.has_grid().then(|| self.steps()).into_iter().flatten();
        steps.filter_map(|step| step.method.grid())
    }

    /// The two projected systems, if it is defined between their coordinates.
    pub(crate) fn plane_systems(self) -> Option<[u32; 2]> {
        let first = self.row().list(8).list(0);
        (first.get(0) == 3).then(|| [4, 5].map(|index| first.get(index) as u32))
    }
}
