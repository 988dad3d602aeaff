//! The flags that select features by layer, code, location and box.

use std::ops::RangeInclusive;

use hochwert::mzk::{Filter, PointCode};

#[derive(clap::Args)]
#[command(next_help_heading = "Filters (a feature must pass all that are given)")]
pub struct Options {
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
    extent: Option<[f64; 4]>,
}

impl Options {
    pub fn filter(&self) -> Filter {
        let mut filter = Filter::default();
        (filter.layers, filter.codes) = (self.layers.clone(), self.codes.clone());
        (filter.locations, filter.extent) = (self.locations.clone(), self.extent);
        filter
    }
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

fn extent(text: &str) -> Result<[f64; 4], &'static str> {
    let sides: Result<Vec<f64>, _> = text.split(',').map(|side| side.trim().parse()).collect();
    match sides.as_deref() {
        Ok(&[west, south, east, north]) if west <= east && south <= north => {
            Ok([west, south, east, north])
        }
        _ => Err("expected four numbers, the lower left corner first: -20,340990,30,341020"),
    }
}
