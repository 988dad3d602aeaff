//! The names by which a grid is known: PROJ 7 renamed the files when it turned them into GeoTIFF.

use std::borrow::Cow;
use std::sync::Arc;

use crate::files::{Source, in_latin_1};

/// © AdV; see `data/README.md`.
static BETA2007: &[u8] = include_bytes!("../../data/BETA2007.gsb");

/// Each line has the names of one grid, parted by tabs. `data/grid_names.sql` makes it.
static NAMES: &str = include_str!("../../data/grid_names.tsv");

/// The grid that is compiled into the library under this bare name.
pub(super) fn embedded(name: &str) -> Option<Arc<dyn Source>> {
    name.eq_ignore_ascii_case("BETA2007.gsb")
        .then(|| Arc::new(Cow::Borrowed(BETA2007)) as _)
}

/// `name`, and then its other names.
pub(crate) fn all_names(name: &str) -> impl Iterator<Item = String> {
    let others = std::iter::once_with(|| other_names(name)).flatten();
    std::iter::once(name.to_owned()).chain(others)
}

/// What else a file with the same grid may be called.
pub(super) fn other_names(name: &str) -> Vec<String> {
    let is_on_line = |line: &&str| line.split('\t').any(|one| one.eq_ignore_ascii_case(name));
    let known = NAMES.lines().find(is_on_line).into_iter();
    let others = known.flat_map(|line| line.split('\t').filter(|other| *other != name));
    others.map(String::from).chain(in_latin_1(name)).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn old_and_new_names_lead_to_each_other() {
        assert_eq!(other_names("conus"), ["us_noaa_conus.tif"]);
        assert_eq!(other_names("de_adv_BETA2007.tif"), ["BETA2007.gsb"]);
        // EPSG's rgf93_ntf.gsb runs the other way.
        assert_eq!(other_names("fr_ign_ntf_r93.tif"), ["ntf_r93.gsb"]);
        assert!(other_names("./conus").is_empty());
    }

    #[test]
    fn no_name_means_two_grids() {
        let mut lines = BTreeMap::new();
        for line in NAMES.lines() {
            for name in line.split('\t') {
                assert_eq!(*lines.entry(name.to_lowercase()).or_insert(line), line);
            }
        }
    }
}
