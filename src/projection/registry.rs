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

const COUNT: usize = {
    let (mut count, mut family) = (0, 0);
    while family < FAMILIES.len() {
        count += FAMILIES[family].len();
        family += 1;
    }
    count
};

/// All entries, sorted by name while compiling.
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

/// The names that PROJ 4.9.3 knows, in the order of its `pj_list`. Programs store row numbers.
#[rustfmt::skip]
const PROJ4_NAMES: [&str; 143] = [
    "aea", "aeqd", "airy", "aitoff", "alsk", "apian", "august", "bacon", "bipc", "boggs", "bonne",
    "calcofi", "cass", "cc", "cea", "chamb", "collg", "comill", "crast", "denoy", "eck1", "eck2",
    "eck3", "eck4", "eck5", "eck6", "eqc", "eqdc", "euler", "etmerc", "fahey", "fouc", "fouc_s",
    "gall", "geocent", "geos", "gins8", "gn_sinu", "gnom", "goode", "gs48", "gs50", "hammer",
    "hatano", "healpix", "rhealpix", "igh", "imw_p", "isea", "kav5", "kav7", "krovak", "labrd",
    "laea", "lagrng", "larr", "lask", "lonlat", "latlon", "latlong", "longlat", "lcc", "lcca",
    "leac", "lee_os", "loxim", "lsat", "mbt_s", "mbt_fps", "mbtfpp", "mbtfpq", "mbtfps", "merc",
    "mil_os", "mill", "misrsom", "moll", "murd1", "murd2", "murd3", "natearth", "natearth2",
    "nell", "nell_h", "nicol", "nsper", "nzmg", "ob_tran", "ocea", "oea", "omerc", "ortel",
    "ortho", "pconic", "patterson", "poly", "putp1", "putp2", "putp3", "putp3p", "putp4p", "putp5",
    "putp5p", "putp6", "putp6p", "qua_aut", "qsc", "robin", "rouss", "rpoly", "sch", "sinu",
    "somerc", "stere", "sterea", "gstmerc", "tcc", "tcea", "times", "tissot", "tmerc", "tpeqd",
    "tpers", "ups", "urm5", "urmfps", "utm", "vandg", "vandg2", "vandg3", "vandg4", "vitk1",
    "wag1", "wag2", "wag3", "wag4", "wag5", "wag6", "wag7", "weren", "wink1", "wink2", "wintri",
];

pub(crate) static PROJ4_ENTRIES: [&Entry; PROJ4_NAMES.len()] = {
    let (mut entries, mut row) = ([&ENTRIES[0]; PROJ4_NAMES.len()], 0);
    while row < entries.len() {
        entries[row] = find(PROJ4_NAMES[row]).expect("every name has an entry");
        row += 1;
    }
    entries
};

pub(crate) fn is_in_proj4(name: &str) -> bool {
    PROJ4_NAMES.contains(&name)
}

const fn precedes(first: &[u8], second: &[u8]) -> bool {
    match (first, second) {
        ([a, first @ ..], [b, second @ ..]) => *a < *b || *a == *b && precedes(first, second),
        _ => !second.is_empty(),
    }
}

/// By bisection, written out so that it runs while compiling too.
pub(crate) const fn find(name: &str) -> Option<&'static Entry> {
    let (mut low, mut high) = (0, COUNT);
    while low < high {
        let middle = low.midpoint(high);
        let there = ENTRIES[middle].name.to_bytes();
        if precedes(there, name.as_bytes()) {
            low = middle + 1;
        } else if precedes(name.as_bytes(), there) {
            high = middle;
        } else {
            return Some(&ENTRIES[middle]);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_sorted_and_stand_once() {
        assert!(ENTRIES.is_sorted_by(|a, b| a.name < b.name));
    }
}
