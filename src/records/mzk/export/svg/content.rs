//! What the sheet around the map has to know of it.

use std::collections::BTreeMap;

use super::style::{Ornament, Sign};
use crate::mzk::extent::Extent;
use crate::mzk::{Feature, Position};

/// Maps the target CRS to metres from the first feature, with y downwards. Renderers compute in
/// single precision, which whole coordinates would overtax.
#[derive(Clone, Copy)]
pub struct View {
    pub origin: [f64; 2],
    pub units_per_metre: [f64; 2],
    /// The direction of Gauss-Krüger north in the target CRS, in radians from its x axis.
    pub north: f64,
}

impl View {
    pub fn project(&self, point: Position) -> Position {
        Position {
            x: (point.x - self.origin[0]) / self.units_per_metre[0],
            y: (self.origin[1] - point.y) / self.units_per_metre[1],
            ..point
        }
    }
}

#[derive(Default)]
pub struct Content {
    pub view: Option<View>,
    /// In the coordinates of the view.
    pub extent: Option<Extent>,
    pub legend: BTreeMap<(bool, &'static str), Sign>,
    pub first_location: Option<String>,
    pub has_more_locations: bool,
    pub has_texts_for_1000: bool,
}

impl Content {
    pub fn note(&mut self, feature: &Feature, sign: Sign, points: &[Position]) {
        Extent::grow(&mut self.extent, points);
        let location = &feature.record.location;
        let first = self.first_location.get_or_insert_with(|| location.clone());
        self.has_more_locations |= first != location;
        let label = feature.record.label().unwrap_or("unbekannter Code");
        let key = match sign {
            Sign::Line("hidden", _) => return,
            Sign::Line(_, Ornament::Entrance) => (false, "Eingang"),
            Sign::Line(_, Ornament::Driveway) => (false, "Einfahrt"),
            Sign::Line(..) => (false, label),
            Sign::Crown(..) => (true, label.split(" D = ").next().unwrap_or(label)),
            Sign::Symbol("node") => (true, "RBW-Knoten"),
            Sign::Symbol(_) => (true, label),
            Sign::Text(class) => return self.has_texts_for_1000 |= class == "only-1000",
        };
        self.legend.entry(key).or_insert(sign);
    }
}
