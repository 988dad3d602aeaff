//! Cylindrical projections in normal, transverse and oblique aspect.

mod cassini;
mod compromise;
mod equal_area;
mod equidistant;
mod gauss_krueger;
mod krueger_series;
mod laborde;
mod mercator;
mod normal;
mod oblique_mercator;
mod oblique_sphere;
mod urban;

use super::registry::Entry;

#[rustfmt::skip]
pub(super) const ENTRIES: &[Entry] = &[
    Entry::new(c"cass", c"Cassini\n\tCyl, Sph&Ell", cassini::build),
    Entry::new(c"cc", c"Central Cylindrical\n\tCyl, Sph", compromise::build_central),
    Entry::new(c"cea", c"Equal Area Cylindrical\n\tCyl, Sph&Ell\n\tlat_ts=", equal_area::build),
    Entry::new(c"col_urban", c"Colombia Urban\n\tMisc, Sph&Ell\n\th_0=", urban::build),
    Entry::new(c"comill", c"Compact Miller\n\tCyl, Sph", compromise::build_compact_miller),
    Entry::new(c"eqc", c"Equidistant Cylindrical (Plate Carree)\n\tCyl, Sph\n\tlat_ts=", equidistant::build),
    Entry::new(c"etmerc", c"Extended Transverse Mercator\n\tCyl, Ell", krueger_series::build),
    Entry::new(c"gall", c"Gall (Gall Stereographic)\n\tCyl, Sph", compromise::build_gall),
    Entry::new(c"gstmerc", c"Gauss-Schreiber Transverse Mercator\n\tCyl, Sph&Ell", oblique_mercator::build_gauss_schreiber),
    Entry::new(c"labrd", c"Laborde\n\tCyl, Sph&Ell\n\tazi=", laborde::build),
    Entry::new(c"merc", c"Mercator\n\tCyl, Sph&Ell\n\tlat_ts=", mercator::build),
    Entry::new(c"mill", c"Miller Cylindrical\n\tCyl, Sph", compromise::build_miller),
    Entry::new(c"ocea", c"Oblique Cylindrical Equal Area\n\tCyl, Sph\n\tlonc= alpha= or lon_1= lat_1= lon_2= lat_2=", oblique_sphere::build_oblique_equal_area),
    Entry::new(c"omerc", c"Oblique Mercator\n\tCyl, Sph&Ell\n\tno_rot, and lonc= alpha= gamma= no_uoff or lon_1= lat_1= lon_2= lat_2=", oblique_mercator::build_hotine),
    Entry::new(c"patterson", c"Patterson Cylindrical\n\tCyl, Sph", compromise::build_patterson),
    Entry::new(c"somerc", c"Swiss Oblique Mercator\n\tCyl, Sph&Ell", oblique_mercator::build_swiss),
    Entry::new(c"tcc", c"Transverse Central Cylindrical\n\tCyl, Sph", oblique_sphere::build_transverse_central),
    Entry::new(c"tcea", c"Transverse Cylindrical Equal Area\n\tCyl, Sph", oblique_sphere::build_transverse_equal_area),
    Entry::new(c"tmerc", c"Transverse Mercator\n\tCyl, Sph&Ell", gauss_krueger::build),
    Entry::new(c"utm", c"Universal Transverse Mercator (UTM)\n\tCyl, Ell\n\tzone= south", krueger_series::build_utm),
    Entry::new(c"webmerc", c"Web Mercator\n\tCyl, Sph", mercator::build_web),
];
