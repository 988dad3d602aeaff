//! The countries that an area of use names, on land and at sea.

use super::outlines::{Part, Region};
use super::{Area, Route, plain_name};

/// A set of regions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Regions([u64; 4]);

impl Regions {
    pub(crate) const ALL: Self = Self([u64::MAX; 4]);
    const NONE: Self = Self([0; 4]);

    /// By its name in English or its code in ISO 3166, in any case.
    pub(crate) fn of_country(name: &str) -> Option<Self> {
        Territory::find(Part::Countries, plain_name(name)).map(|it| it.land)
    }

    #[inline]
    pub(crate) fn has(&self, Region(number): Region) -> bool {
        self.0[usize::from(number / 64)] >> (number % 64) & 1 != 0
    }

    pub(crate) fn with(mut self, Region(number): Region, is_member: bool) -> Self {
        let word = &mut self.0[usize::from(number / 64)];
        *word = *word & !(1 << (number % 64)) | u64::from(is_member) << (number % 64);
        self
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        let (Self(a), Self(b)) = (self, other);
        Self([a[0] & b[0], a[1] & b[1], a[2] & b[2], a[3] & b[3]])
    }

    pub(crate) fn is_one_country(self) -> bool {
        let annexes = Part::Annexes.bytes().iter();
        let rest = annexes.fold(self, |rest, &it| rest.with(Region(it), false));
        self != Self::NONE && rest.0.iter().map(|it| it.count_ones()).sum::<u32>() <= 1
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        self.intersection(other) != Self::NONE
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        self.intersection(other) == other
    }
}

/// What cuts the box of an area.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Territory {
    pub(crate) land: Regions,
    /// The regions whose waters are meant. The outlines do not divide the sea among them.
    pub(crate) waters: Regions,
}

impl Territory {
    pub(crate) const WHOLE_BOX: Self = Self {
        land: Regions::ALL,
        waters: Regions::ALL,
    };

    /// A row is the FNV-1a hash of a name, and the place of its two lists.
    fn find(table: Part, name: impl Iterator<Item = u8>) -> Option<Self> {
        let key = name.fold(0x811c_9dc5_u32, |key, byte| {
            (key ^ u32::from(byte)).wrapping_mul(0x0100_0193)
        });
        let rows = table.bytes().as_chunks().0;
        let key_of = |&[a, b, c, d, _, _]: &[u8; 6]| u32::from_le_bytes([a, b, c, d]);
        let [.., low, high] = rows[rows.binary_search_by_key(&key, key_of).ok()?];
        let mut rest = &Part::Lists.bytes()[usize::from(u16::from_le_bytes([low, high]))..];
        let [land, waters] = [(); 2].map(|()| {
            let list;
            (list, rest) = rest[1..].split_at(usize::from(rest[0]));
            (list.iter()).fold(Regions::NONE, |set, &it| set.with(Region(it), true))
        });
        Some(Self { land, waters })
    }

    /// Whether on land or at sea.
    pub(crate) fn regions(self) -> Regions {
        Regions(std::array::from_fn(|word| {
            self.land.0[word] | self.waters.0[word]
        }))
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        self.land.contains(other.land) && self.waters.contains(other.waters)
    }
}

impl Area {
    pub(crate) fn territory(self) -> Territory {
        Territory::find(Part::Areas, self.name().bytes()).unwrap_or(Territory::WHOLE_BOX)
    }
}

impl Route {
    /// Where all legs hold.
    pub(crate) fn territory(&self) -> Territory {
        *self.territory.get_or_init(|| {
            let territories = self.legs.iter().map(|leg| leg.operation.area().territory());
            let shared = territories.reduce(|all, next| Territory {
                land: all.land.intersection(next.land),
                waters: all.waters.intersection(next.waters),
            });
            shared.unwrap_or(Territory::WHOLE_BOX)
        })
    }
}
