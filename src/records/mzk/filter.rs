//! Selects features by layer, code, location and box.

use std::ops::RangeInclusive;

use super::extent::Extent;
use super::{Feature, Placement, PointCode};

/// A feature must pass all that is given. By default every one passes.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Filter {
    /// Ranges of layers.
    pub layers: Vec<RangeInclusive<u8>>,
    /// Point codes.
    pub codes: Vec<PointCode>,
    /// Locations or their beginnings.
    pub locations: Vec<String>,
    /// West, south, east and north of a box to touch, in metres of EPSG:31256.
    pub extent: Option<[f64; 4]>,
}

impl Filter {
    /// Whether it passes.
    pub fn accepts(&self, feature: &Feature) -> bool {
        let record = &feature.record;
        any_or_none(&self.layers, |range| range.contains(&record.layer))
            && any_or_none(&self.codes, |code| *code == record.code)
            && any_or_none(&self.locations, |start| record.location.starts_with(start))
            && self.extent.is_none_or(|[west, south, east, north]| {
                let extent = Extent {
                    west,
                    south,
                    east,
                    north,
                };
                // A curve that cannot be densified passes, so that its error is reported.
                let placed = Placement::native().place(feature).ok();
                placed.is_none_or(|placed| extent.touches(&placed.vertices))
            })
    }
}

fn any_or_none<T>(choices: &[T], test: impl Fn(&T) -> bool) -> bool {
    choices.is_empty() || choices.iter().any(test)
}
