//! World maps with curved parallels, and the globular maps from which some of them grew.

mod aitoff;
mod bertin;
mod circular;
mod compromise;
mod globular;
mod hammer;
mod lagrange;
mod square;

use super::registry::Entry;

#[rustfmt::skip]
pub(super) const ENTRIES: &[Entry] = &[
    Entry::new(c"adams_hemi", c"Adams Hemisphere in a Square\n\tMisc, Sph", square::adams_hemisphere),
    Entry::new(c"adams_ws1", c"Adams World in a Square I\n\tMisc, Sph", square::adams_world_1),
    Entry::new(c"adams_ws2", c"Adams World in a Square II\n\tMisc, Sph", square::adams_world_2),
    Entry::new(c"aitoff", c"Aitoff\n\tMisc, Sph", aitoff::build),
    Entry::new(c"apian", c"Apian Globular I\n\tMisc, Sph", globular::apian),
    Entry::new(c"august", c"August Epicycloidal\n\tMisc, Sph", lagrange::august),
    Entry::new(c"bacon", c"Bacon Globular\n\tMisc, Sph", globular::bacon),
    Entry::new(c"bertin1953", c"Bertin 1953\n\tMisc, Sph", bertin::build),
    Entry::new(c"guyou", c"Guyou\n\tMisc, Sph", square::guyou),
    Entry::new(c"hammer", c"Hammer & Eckert-Greifendorff\n\tMisc, Sph\n\tW= M=", hammer::build),
    Entry::new(c"lagrng", c"Lagrange\n\tMisc, Sph\n\tW= lat_1=", lagrange::build),
    Entry::new(c"larr", c"Larrivee\n\tMisc, Sph", compromise::larrivee),
    Entry::new(c"lask", c"Laskowski\n\tMisc, Sph", compromise::laskowski),
    Entry::new(c"nicol", c"Nicolosi Globular\n\tMisc, Sph", circular::nicolosi),
    Entry::new(c"ortel", c"Ortelius Oval\n\tMisc, Sph", globular::ortelius),
    Entry::new(c"peirce_q", c"Peirce Quincuncial\n\tMisc, Sph\n\tshape=", square::peirce),
    Entry::new(c"vandg", c"van der Grinten (I)\n\tMisc, Sph", circular::van_der_grinten),
    Entry::new(c"vandg2", c"van der Grinten II\n\tMisc, Sph", circular::van_der_grinten_2),
    Entry::new(c"vandg3", c"van der Grinten III\n\tMisc, Sph", circular::van_der_grinten_3),
    Entry::new(c"vandg4", c"van der Grinten IV\n\tMisc, Sph", circular::van_der_grinten_4),
    Entry::new(c"wag7", c"Wagner VII\n\tMisc, Sph", hammer::wagner_7),
    Entry::new(c"wintri", c"Winkel Tripel\n\tMisc, Sph\n\tlat_1=", aitoff::winkel_tripel),
];
