//! Geodetic and vertical datums.

use super::packed::{Cells, Table, first_where};
use super::{Operation, plain_name};
use crate::geodesy::ellipsoid::Ellipsoid;

const DHDN: u32 = 6314;
const WGS84: u32 = 6326;

/// The number of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Datum(pub(super) usize);

impl Datum {
    /// Stands among the vertical datums for heights over any ellipsoid.
    pub(crate) const ELLIPSOID: Self = Self(0);

    pub(crate) fn wgs84() -> Self {
        Self::find(WGS84).expect("the generator needs WGS 84")
    }

    pub(crate) fn find(code: u32) -> Option<Self> {
        Table::DATUMS.find(code).map(Self)
    }

    /// Those that EPSG or Esri call so, whatever the case and the punctuation.
    pub(crate) fn named(name: &str) -> impl Iterator<Item = Self> {
        let all = || (1..Table::DATUMS.len()).map(Self);
        // "ETRS89" and "NAD83" are also aliases of those datums' realisations.
        let is_own = move |it: &Self| {
            ([it.name(), it.short_name()].into_iter()).any(|own| plain(own).eq(plain(name)))
        };
        let by_own_name = all().filter(is_own);
        by_own_name.chain(all().filter(|datum| datum.is_named(name)))
    }

    pub(crate) fn is_named(self, name: &str) -> bool {
        let names = [self.name(), self.short_name()].into_iter();
        (names.chain(self.row().list(8).texts())).any(|known| plain(known).eq(plain(name)))
    }

    fn row(self) -> Cells {
        Table::DATUMS.row(self.0)
    }

    pub(crate) fn code(self) -> u32 {
        self.row().get(0) as u32
    }

    pub(crate) fn name(self) -> &'static str {
        self.row().text(1)
    }

    /// As its systems are called, such as "DHDN".
    pub(crate) fn short_name(self) -> &'static str {
        self.row().text(2)
    }

    /// The major axis and the reciprocal flattening, which is 0 for a sphere.
    pub(crate) fn figure(self) -> [f64; 2] {
        self.row().after(3).numbers()
    }

    pub(crate) fn is_vertical(self) -> bool {
        self.figure()[0] == 0.0
    }

    pub(crate) fn ellipsoid(self) -> Ellipsoid {
        ellipsoid_of(self.figure())
    }

    /// In degrees east of Greenwich.
    pub(crate) fn prime_meridian(self) -> f64 {
        self.row().number(5)
    }

    /// The same datum with longitudes from Greenwich, which is the one that operations join.
    pub(crate) fn base(self) -> Self {
        Self(self.row().get(6))
    }

    pub(crate) fn is_dhdn(self) -> bool {
        self.code() == DHDN
    }

    /// Whether the plates move through it, so that a place's coordinates change from year to year.
    pub(crate) fn is_dynamic(self) -> bool {
        self.row().get(10) != 0
    }

    /// Whether it moves with its plate. Plain WGS 84 is neither this nor dynamic: it is too vague.
    pub(crate) fn is_plate_fixed(self) -> bool {
        !self.is_dynamic() && self.code() != WGS84 && !self.is_vertical()
    }

    /// The one Helmert set to WGS 84 that serves the largest area.
    pub(crate) fn usual_shift(self) -> Option<[f64; 7]> {
        let values = self.row().list(7);
        (values.len() > 0).then(|| values.numbers())
    }

    /// The operations that start or end here, sorted by the datum at their other end.
    pub(crate) fn links(self) -> impl ExactSizeIterator<Item = (Self, Operation)> + Clone {
        let links = self.row().list(9);
        (0..links.len() / 2).map(move |index| link(links, index))
    }

    /// The operations between the two, in either direction.
    pub(crate) fn links_to(self, other: Self) -> impl Iterator<Item = Operation> {
        let links = self.row().list(9);
        let count = links.len() / 2;
        let first = first_where(count, |index| links.get(2 * index) >= other.0);
        (first..count)
            .map(move |index| link(links, index))
            .map_while(move |(end, operation)| (end == other).then_some(operation))
    }
}

pub(crate) fn ellipsoid_of(figure: [f64; 2]) -> Ellipsoid {
    match figure {
        [radius, 0.0] => Ellipsoid::sphere(radius),
        [a, reciprocal] => Ellipsoid::from_flattening(a, reciprocal.recip()),
    }
}

fn plain(name: &str) -> impl Iterator<Item = u8> {
    let name = name.strip_prefix("D_").unwrap_or(name);
    plain_name(name.strip_suffix(" ensemble").unwrap_or(name))
}

fn link(links: Cells, index: usize) -> (Datum, Operation) {
    (
        Datum(links.get(2 * index)),
        Operation(links.get(2 * index + 1)),
    )
}
