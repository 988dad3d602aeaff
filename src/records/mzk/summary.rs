//! The locations, the extent and the features of a file.

use std::collections::BTreeMap;
use std::fmt;

use jiff::civil::Date;
use serde_json::{Value, json};

use super::extent::Extent;
use super::{Code, Feature, Kind, Location, NATIVE_CRS, Placement, PointCode, SegmentMark};
use crate::text::counted;

/// The locations that are listed by name.
const LISTED_LOCATIONS: usize = 10;

/// What the features of a file amount to. It prints as `hochwert mzk info` does.
#[derive(Default)]
pub struct Summary {
    /// The name to show.
    pub file: String,
    /// As [`Reader::encoding`](super::Reader::encoding) prints.
    pub encoding: String,
    /// The number of records.
    pub records: u64,
    location_count: u64,
    locations: Vec<String>,
    last_location: Option<String>,
    codes: BTreeMap<(u8, PointCode, Kind), u64>,
    entrances: u64,
    driveways: u64,
    extent: Option<Extent>,
    heights: Option<(f64, f64)>,
    dates: Option<(Date, Date)>,
}

impl Summary {
    /// Counts a feature.
    pub fn add(&mut self, feature: &Feature) {
        let record = &feature.record;
        if self.last_location.as_ref() != Some(&record.location) {
            self.last_location = Some(record.location.clone());
            self.location_count += 1;
            if self.locations.len() < LISTED_LOCATIONS {
                self.locations.push(record.location.clone());
            }
        }
        let key = (record.layer, record.code, feature.kind);
        *self.codes.entry(key).or_default() += 1;
        if feature.kind == Kind::Line {
            self.entrances += u64::from(record.segment_mark == SegmentMark::Entrance);
            self.driveways += u64::from(record.segment_mark == SegmentMark::Driveway);
        }
        let placed = Placement::native().place(feature);
        let vertices = placed.as_ref().map_or(&feature.support, |p| &p.vertices);
        Extent::grow(&mut self.extent, vertices);
        for height in feature.support.iter().filter_map(|point| point.z) {
            let (low, high) = self.heights.unwrap_or((height, height));
            self.heights = Some((low.min(height), high.max(height)));
        }
        if let Some(date) = record.date {
            let (first, last) = self.dates.unwrap_or((date, date));
            self.dates = Some((first.min(date), last.max(date)));
        }
    }

    /// The number of features of a kind.
    pub fn count(&self, kind: Kind) -> u64 {
        let of_kind = self.codes.iter().filter(|((_, _, k), _)| *k == kind);
        of_kind.map(|(_, count)| count).sum()
    }

    /// One object, as in `hochwert mzk info --json`.
    pub fn to_json(&self) -> String {
        let codes = self.codes.iter().map(|(&(layer, code, kind), count)| {
            json!({
                "layer": layer,
                "code": code.to_string(),
                "kind": kind.name(),
                "label": Code::find(layer, code).map(|entry| entry.label),
                "features": count,
            })
        });
        let locations = (self.locations.iter())
            .map(|text| json!({"location": text, "kind": Location::parse(text).kind()}));
        let millimetres = |metres: f64| (metres * 1000.0).round() / 1000.0;
        json!({
            "file": self.file,
            "encoding": self.encoding,
            "records": self.records,
            "location_count": self.location_count,
            "first_locations": Value::from_iter(locations),
            "features": Value::from_iter(Kind::ALL.map(|kind| (kind.name(), self.count(kind)))),
            "entrances": self.entrances,
            "driveways": self.driveways,
            "crs": NATIVE_CRS,
            "extent": self.extent.map(|extent| extent.sides().map(millimetres)),
            "heights": self.heights,
            "dates": self.dates.map(|(first, last)| [first.to_string(), last.to_string()]),
            "codes": Value::from_iter(codes),
        })
        .to_string()
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, output: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(output, "file       {}", self.file)?;
        writeln!(output, "encoding   {}", self.encoding)?;
        writeln!(output, "records    {}", self.records)?;
        writeln!(output, "locations  {}", self.location_count)?;
        for location in &self.locations {
            let meaning = describe(Location::parse(location));
            writeln!(
                output,
                "           {:11}  {meaning}",
                location.escape_debug()
            )?;
        }
        if self.location_count > self.locations.len() as u64 {
            writeln!(output, "           ...")?;
        }
        let kinds = Kind::ALL.map(|kind| counted(self.count(kind), kind.name()));
        writeln!(output, "features   {}", kinds.join(", "))?;
        let entrances = counted(self.entrances, "entrance");
        let driveways = counted(self.driveways, "driveway");
        writeln!(output, "openings   {entrances}, {driveways}")?;
        if let Some(extent) = self.extent {
            let [west, south, east, north] = extent.sides();
            writeln!(
                output,
                "easting    {west:.3} to {east:.3} m in {NATIVE_CRS}"
            )?;
            writeln!(output, "northing   {south:.3} to {north:.3} m")?;
        }
        if let Some((low, high)) = self.heights {
            writeln!(
                output,
                "heights    {low:.3} to {high:.3} m over Wiener Null"
            )?;
        }
        if let Some((first, last)) = self.dates {
            writeln!(output, "dates      {first} to {last}")?;
        }
        writeln!(output, "\nlayer  code  kind    features  label")?;
        for (&(layer, code, kind), count) in &self.codes {
            let label = Code::find(layer, code).map_or("(unknown)", |entry| entry.label);
            let (code, kind) = (code.to_string(), kind.name());
            let code = code.escape_debug().to_string();
            writeln!(
                output,
                "{layer:02}     {code:4}  {kind:6}  {count:8}  {label}"
            )?;
        }
        Ok(())
    }
}

fn describe(location: Location<'_>) -> String {
    match location {
        Location::Section { street, section } => {
            format!("RBW street {street:05}, section {section:06}")
        }
        Location::Street { street } => format!("RBW street {street:05}"),
        Location::Sheet {
            sheet,
            part,
            terrain_model,
        } => {
            let model = terrain_model.map(|letter| format!(", terrain model {letter}"));
            format!(
                "map sheet {sheet}, part {part}{}",
                model.unwrap_or_default()
            )
        }
        Location::GasPlan { street, number, .. } => {
            format!("gas works plan {number} of street {street:05}")
        }
        Location::FileNumber { year, number, part } => {
            format!(
                "file number {} of {year}, part {part}",
                number.escape_debug()
            )
        }
        _ => "by agreement".into(),
    }
}
