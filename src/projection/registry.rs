//! Every name that `+proj` takes. Each family lists its own members.

use std::ffi::CStr;

use super::{
    Built, Constructor, Frame, azimuthal, conic, cylindrical, pseudocylindrical, special, world,
};
use crate::parameters::Parameters;

/// How the coordinates of a system come about.
#[derive(Clone, Copy)]
pub(crate) enum Method {
    Geographic,
    Geocentric,
    Projected(Recipe),
}

/// Builds one kind of projection.
#[derive(Clone, Copy)]
pub(crate) struct Recipe(Constructor);

impl Recipe {
    pub(crate) fn build(self, parameters: &Parameters, frame: &mut Frame) -> Built {
        self.0(parameters, frame).inspect(|_| frame.settle())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) name: &'static CStr,
    /// As `pj_list` has it, in lines joined by `"\n\t"`: the title; the class and the figures
    /// (`Cyl, Sph&Ell`); the projection's own parameters (`lat_ts=`), if any.
    pub(crate) description: &'static CStr,
    pub(crate) method: Method,
}

impl Entry {
    pub(super) const fn new(
        name: &'static CStr,
        description: &'static CStr,
        constructor: Constructor,
    ) -> Self {
        Self {
            name,
            description,
            method: Method::Projected(Recipe(constructor)),
        }
    }

    const fn geographic(name: &'static CStr) -> Self {
        Self {
            name,
            description: c"Longitude and latitude\n\t",
            method: Method::Geographic,
        }
    }
}

const UNPROJECTED: &[Entry] = &[
    Entry::geographic(c"latlong"),
    Entry::geographic(c"longlat"),
    Entry::geographic(c"latlon"),
    Entry::geographic(c"lonlat"),
    Entry {
        name: c"geocent",
        description: c"Geocentric\n\t",
        method: Method::Geocentric,
    },
];

const FAMILIES: [&[Entry]; 7] = [
    UNPROJECTED,
    cylindrical::ENTRIES,
    conic::ENTRIES,
    azimuthal::ENTRIES,
    pseudocylindrical::ENTRIES,
    world::ENTRIES,
    special::ENTRIES,
];

pub(crate) const COUNT: usize = {
    let (mut count, mut family) = (0, 0);
    while family < FAMILIES.len() {
        count += FAMILIES[family].len();
        family += 1;
    }
    count
};

/// All entries, sorted by name while compiling, because C reads them as a static table.
pub(crate) static ENTRIES: [Entry; COUNT] = {
    let mut sorted = [UNPROJECTED[0]; COUNT];
    let (mut count, mut family) = (0, 0);
    while family < FAMILIES.len() {
        let mut members = FAMILIES[family];
        while let [entry, rest @ ..] = members {
            let mut place = count;
            while place > 0 && precedes(entry.name.to_bytes(), sorted[place - 1].name.to_bytes()) {
                sorted[place] = sorted[place - 1];
                place -= 1;
            }
            sorted[place] = *entry;
            (count, members) = (count + 1, rest);
        }
        family += 1;
    }
    sorted
};

const fn precedes(first: &[u8], second: &[u8]) -> bool {
    match (first, second) {
        ([a, first @ ..], [b, second @ ..]) => *a < *b || *a == *b && precedes(first, second),
        _ => !second.is_empty(),
    }
}

pub(crate) fn find(name: &str) -> Option<&'static Entry> {
    let found = ENTRIES.binary_search_by(|entry| entry.name.to_bytes().cmp(name.as_bytes()));
    found.ok().map(|index| &ENTRIES[index])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_sorted_and_stand_once() {
        assert!(ENTRIES.is_sorted_by(|a, b| a.name < b.name));
    }
}
