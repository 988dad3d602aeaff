//! `hochwert mzk info`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use hochwert::mzk::{
    Code, Feature, Features, Kind, Location, NATIVE_CRS, Placement, PointCode, SegmentMark,
};
use jiff::civil::Date;
use serde_json::{Value, json};

use super::counted;
use super::export::Extent;
use super::input::{self, Notices};
use crate::Outcome;
use crate::output::Output;

/// The locations that are listed by name.
const LISTED_LOCATIONS: usize = 10;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hochwert mzk info street.mzk
  hochwert mzk info --json delivery/*.mzk")]
pub struct Arguments {
    /// MZK files; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print JSON instead of text: an array with one object per file
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut output = Output::create(None)?;
    let mut objects = Vec::new();
    for (index, path) in arguments.files.iter().enumerate() {
        let summary = Summary::of(path)?;
        if arguments.json {
            objects.push(summary.to_json());
        } else {
            if index > 0 {
                writeln!(output)?;
            }
            summary.print(&mut output)?;
        }
    }
    if arguments.json {
        writeln!(output, "{:#}", Value::Array(objects))?;
    }
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}

#[derive(Default)]
struct Summary {
    file: String,
    encoding: String,
    records: u64,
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
    fn of(path: &Path) -> Outcome<Self> {
        let mut summary = Self {
            file: input::name_of(path),
            ..Self::default()
        };
        let mut features = Features::new(input::open(path)?);
        let placement = Placement::native();
        input::each_feature(&mut features, Notices::new(path, true), |feature, _| {
            summary.add(&feature, &placement);
            Ok(())
        })?;
        summary.encoding = features.reader().encoding().to_string();
        summary.records = features.reader().record_count();
        Ok(summary)
    }

    fn add(&mut self, feature: &Feature, placement: &Placement) {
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
        let placed = placement.place(feature);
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

    fn count(&self, kind: Kind) -> u64 {
        let of_kind = self.codes.iter().filter(|((_, _, k), _)| *k == kind);
        of_kind.map(|(_, count)| count).sum()
    }

    fn print(&self, output: &mut impl Write) -> io::Result<()> {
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

    fn to_json(&self) -> Value {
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
