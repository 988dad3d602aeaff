//! Selects features by layer, code, location and box.

use std::ops::RangeInclusive;

use hochwert::mzk::{Feature, Placement, PointCode};

use super::export::Extent;

#[derive(clap::Args)]
#[command(next_help_heading = "Filters (a feature must pass all that are given)")]
pub struct Filter {
    /// Layers, such as 11-14,36
    #[arg(long = "layer", value_name = "LIST", value_delimiter = ',', value_parser = layers)]
    layers: Vec<RangeInclusive<u8>>,
    /// Point codes, such as 72,80,0A
    #[arg(long = "code", value_name = "LIST", value_delimiter = ',', value_parser = code)]
    codes: Vec<PointCode>,
    /// Locations or their beginnings: 01234 is every section of that street
    #[arg(long = "location", value_name = "LIST", value_delimiter = ',')]
    locations: Vec<String>,
    /// Features that touch this box, in metres of EPSG:31256; they are not clipped
    #[arg(
        long = "box",
        visible_alias = "bbox",
        value_name = "WEST,SOUTH,EAST,NORTH",
        allow_hyphen_values = true,
        value_parser = extent
    )]
    extent: Option<Extent>,
}

impl Filter {
    pub fn is_empty(&self) -> bool {
        self.layers.is_empty()
            && self.codes.is_empty()
            && self.locations.is_empty()
            && self.extent.is_none()
    }

    pub fn accepts(&self, feature: &Feature) -> bool {
        let record = &feature.record;
        any_or_none(&self.layers, |range| range.contains(&record.layer))
            && any_or_none(&self.codes, |code| *code == record.code)
            && any_or_none(&self.locations, |start| record.location.starts_with(start))
            && self.extent.is_none_or(|extent| {
                // A curve that cannot be densified passes, so that its error is reported.
                let placed = Placement::native().place(feature).ok();
                placed.is_none_or(|placed| extent.touches(&placed.vertices))
            })
    }

    /// What to tell a user whose selection is empty.
    pub fn nothing_passed(&self) -> &'static str {
        match self.extent {
            Some(_) => "no feature passes the filters; the box is in metres of EPSG:31256",
            None => "no feature passes the filters",
        }
    }
}

fn any_or_none<T>(choices: &[T], test: impl Fn(&T) -> bool) -> bool {
    choices.is_empty() || choices.iter().any(test)
}

fn layers(text: &str) -> Result<RangeInclusive<u8>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last @ ..=99)) if first <= last => Ok(first..=last),
        _ => Err("expected a layer from 0 to 99, or a range such as 11-14"),
    }
}

fn code(text: &str) -> Result<PointCode, &'static str> {
    let padded = format!("{:0>2}", text.trim().to_uppercase());
    let code = padded.parse().ok().filter(|_| !text.trim().is_empty());
    code.ok_or("expected a code of two characters, such as 72 or 0A")
}

fn extent(text: &str) -> Result<Extent, &'static str> {
    let sides: Result<Vec<f64>, _> = text.split(',').map(|side| side.trim().parse()).collect();
    match sides.as_deref() {
        Ok(&[west, south, east, north]) if west <= east && south <= north => Ok(Extent {
            west,
            south,
            east,
            north,
        }),
        _ => Err("expected four numbers, the lower left corner first: -20,340990,30,341020"),
    }
}
