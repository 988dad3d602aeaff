//! Conic and polyconic projections.

mod albers;
mod bipolar;
mod bonne;
mod cone;
mod international_map;
mod krovak;
mod lambert_conformal;
mod polyconic;
mod simple;

use super::registry::Entry;

#[rustfmt::skip]
pub(super) const ENTRIES: &[Entry] = &[
    Entry::new(c"aea", c"Albers Equal Area\n\tConic, Sph&Ell\n\tlat_1= lat_2=", albers::build),
    Entry::new(c"bipc", c"Bipolar Conic of the Western Hemisphere\n\tConic, Sph\n\tns", bipolar::build),
    Entry::new(c"bonne", c"Bonne (Werner lat_1=90)\n\tConic, Sph&Ell\n\tlat_1=", bonne::build),
    Entry::new(c"ccon", c"Central Conic\n\tConic, Sph\n\tlat_1=", simple::build_central),
    Entry::new(c"eqdc", c"Equidistant Conic\n\tConic, Sph&Ell\n\tlat_1= lat_2=", simple::build_equidistant),
    Entry::new(c"euler", c"Euler\n\tConic, Sph\n\tlat_1= lat_2=", simple::build_euler),
    Entry::new(c"imw_p", c"International Map of the World Polyconic\n\tConic, Sph&Ell\n\tlat_1= lat_2= lon_1=", international_map::build),
    Entry::new(c"krovak", c"Krovak\n\tConic, Ell\n\tczech", krovak::build),
    Entry::new(c"lcc", c"Lambert Conformal Conic\n\tConic, Sph&Ell\n\tlat_1= lat_2=", lambert_conformal::build),
    Entry::new(c"lcca", c"Lambert Conformal Conic Alternative\n\tConic, Sph&Ell\n\tlat_0=", simple::build_truncated_lambert),
    Entry::new(c"leac", c"Lambert Equal Area Conic\n\tConic, Sph&Ell\n\tlat_1= south", albers::build_lambert),
    Entry::new(c"mod_krovak", c"Modified Krovak\n\tConic, Ell\n\tczech", krovak::build_modified),
    Entry::new(c"murd1", c"Murdoch I\n\tConic, Sph\n\tlat_1= lat_2=", simple::build_murdoch_1),
    Entry::new(c"murd2", c"Murdoch II\n\tConic, Sph\n\tlat_1= lat_2=", simple::build_murdoch_2),
    Entry::new(c"murd3", c"Murdoch III\n\tConic, Sph\n\tlat_1= lat_2=", simple::build_murdoch_3),
    Entry::new(c"pconic", c"Perspective Conic\n\tConic, Sph\n\tlat_1= lat_2=", simple::build_perspective),
    Entry::new(c"poly", c"Polyconic (American)\n\tConic, Sph&Ell", polyconic::build),
    Entry::new(c"rpoly", c"Rectangular Polyconic\n\tConic, Sph\n\tlat_ts=", polyconic::build_rectangular),
    Entry::new(c"tissot", c"Tissot\n\tConic, Sph\n\tlat_1= lat_2=", simple::build_tissot),
    Entry::new(c"vitk1", c"Vitkovsky I\n\tConic, Sph\n\tlat_1= lat_2=", simple::build_vitkovsky),
];
