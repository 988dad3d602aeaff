//! Cylindrical projections in normal, transverse and oblique aspect.

mod gauss_krueger;
mod krueger_series;

use super::registry::Entry;

#[rustfmt::skip]
pub(super) const ENTRIES: &[Entry] = &[
    Entry::new(c"etmerc", c"Extended Transverse Mercator\n\tCyl, Ell", krueger_series::build),
    Entry::new(c"tmerc", c"Transverse Mercator\n\tCyl, Sph&Ell", gauss_krueger::build),
    Entry::new(c"utm", c"Universal Transverse Mercator (UTM)\n\tCyl, Ell\n\tzone= south", krueger_series::build_utm),
];
