//! `hochwert mzk convert`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::ValueEnum;
use hochwert::commands::is_device;
use hochwert::mzk::{
    self, DEFAULT_TOLERANCE, Entry, Features, Filter, GridChoice, HeightDatum, NATIVE_CRS,
    Placement, Target, Writer,
};
use hochwert::text::Error;

use super::filter;
use super::input::{self, Notices};
use crate::Outcome;
use crate::input::in_file;
use crate::output::{Output, draft_of, named, report};
use crate::overwrite::refuse_to_replace;

const WGS84: &str = "EPSG:4326";

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hochwert mzk convert street.mzk > street.geojson
  hochwert mzk convert delivery/*.mzk -o city.gpkg --crs EPSG:25833 --grid AT_GIS_GRID.gsb
  hochwert mzk convert street.mzk -o fronts.dxf --layer 11-14 --close-openings
  hochwert mzk convert street.mzk -o trees.csv --code 80 --heights adriatic
  hochwert mzk convert city.mzk -o corner.svg --box -20,340990,30,341020")]
pub struct Arguments {
    /// MZK files; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// [default: by the ending of OUT; geojson for standard output]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// EPSG:N, a PROJ.4 string or an AdV name [default: WGS84 for GeoJSON, else EPSG:31256]
    #[arg(long)]
    crs: Option<String>,
    /// Austria's datum grid [default: AT_GIS_GRID.gsb if it is on the search path, else Helmert]
    #[arg(long, value_name = "FILE")]
    grid: Option<PathBuf>,
    /// Shift the datum by Helmert even if the grid is on the search path
    #[arg(long, conflicts_with = "grid")]
    helmert: bool,
    /// What heights are counted from [default: wiener-null]
    #[arg(long, value_name = "DATUM")]
    heights: Option<Heights>,
    /// Write flat geometries, and keep the heights as attributes
    #[arg(long)]
    no_z: bool,
    /// Close entrances and driveways into through lines
    #[arg(long)]
    close_openings: bool,
    /// How far a chord may stray from its curve
    #[arg(long, value_name = "METRES", default_value_t = DEFAULT_TOLERANCE)]
    tolerance: f64,
    /// Leave out what cannot be read or transformed, with a warning, instead of stopping
    #[arg(long)]
    keep_going: bool,
    #[command(flatten)]
    filter: filter::Options,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    #[value(alias = "json")]
    Geojson,
    Gpkg,
    Dxf,
    Svg,
    Csv,
    Mzk,
}

#[derive(Clone, Copy, ValueEnum)]
enum Heights {
    WienerNull,
    Adriatic,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let output = (arguments.output.as_deref()).filter(|path| *path != Path::new("-"));
    let format = choose_format(arguments.format, output)?;
    let is_unfiltered = arguments.filter.filter() == Filter::default();
    if format == Format::Mzk {
        refuse_changes(arguments)?;
        if let ([file], true) = (&arguments.files[..], is_unfiltered) {
            return copy(file, output);
        }
    }
    for input in &arguments.files {
        output.map_or(Ok(()), |output| refuse_to_replace(input, output))?;
    }
    let target = target(arguments, format)?;
    let format = match format {
        Format::Geojson => mzk::Format::GeoJson,
        Format::Dxf => mzk::Format::Dxf,
        Format::Svg => mzk::Format::Svg,
        Format::Csv => mzk::Format::Csv,
        Format::Mzk => mzk::Format::Mzk,
        Format::Gpkg => return write_geopackage(arguments, &target, output),
    };
    let mut output = Output::create(output)?;
    let mut writer = Writer::new(format, &target, &mut output).map_err(in_file(""))?;
    feed(
        arguments,
        &mut writer,
        format == mzk::Format::Mzk,
        |error| error,
    )?;
    if format == mzk::Format::GeoJson
        && writer.has_written_z()
        && target.placement().is_geographic()
    {
        report(format_args!(
            "hochwert: warning: GeoJSON's z means an ellipsoidal height (RFC 7946), but these are \
             heights over {}; --no-z keeps them in the properties alone",
            target.placement().heights().name()
        ));
    }
    writer.finish().map_err(in_file(""))?;
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}

/// SQLite needs a file, so a stream gets a copy of one.
fn write_geopackage(arguments: &Arguments, target: &Target, path: Option<&Path>) -> Outcome {
    let stream = path
        .is_none_or(is_device)
        .then(|| Output::create(path))
        .transpose()?;
    let temporary = std::env::temp_dir().join("hochwert.gpkg");
    let path = path.filter(|_| stream.is_none()).unwrap_or(&temporary);
    let mut draft = draft_of(path)?;
    let name = |error| match error {
        Error::Io(error) => named(path, error).into(),
        other => other,
    };
    let mut writer = Writer::geopackage(target, draft.path()).map_err(name)?;
    feed(arguments, &mut writer, false, name)?;
    writer.finish().map_err(name)?;
    match stream {
        Some(mut stream) => io::copy(draft.file(), &mut stream).and_then(|_| stream.commit())?,
        None => draft.commit().map_err(|error| named(path, error))?,
    }
    Ok(ExitCode::SUCCESS)
}

/// Writes the features that pass the filters. `name` says of an error which output it concerns.
fn feed(
    arguments: &Arguments,
    writer: &mut Writer,
    keeps_source: bool,
    name: impl Fn(Error) -> Error,
) -> Outcome<()> {
    let (filter, mut is_empty) = (arguments.filter.filter(), true);
    for path in &arguments.files {
        let (reader, file) = input::open(path)?;
        let mut features = Features::new(reader);
        features.close_openings(arguments.close_openings);
        features.keep_source(keeps_source);
        let notices = Notices::new(&file, arguments.keep_going);
        input::each_feature(&mut features, notices, |feature, notices| {
            if !filter.accepts(&feature) {
                return Ok(());
            }
            is_empty = false;
            writer
                .write(&feature)
                .or_else(|error| notices.fail_feature(name(error)))
        })?;
    }
    if is_empty {
        let unit = filter
            .extent
            .map_or("", |_| "; the box is in metres of EPSG:31256");
        report(format_args!(
            "hochwert: warning: no feature passes the filters{unit}"
        ));
    }
    Ok(())
}

/// One file, byte for byte, with its blank and unreadable lines.
fn copy(path: &Path, output: Option<&Path>) -> Outcome {
    let (mut reader, name) = input::open(path)?;
    let mut output = Output::create(output)?;
    let (mut notices, mut bytes) = (Notices::new(&name, false), Vec::new());
    while let Some(entry) = reader.next_entry().map_err(in_file(&name))? {
        notices.pass_on_findings(&mut reader);
        if let Entry::Unreadable(reason) = entry {
            notices.warn(reason);
        }
        let line = reader.line();
        bytes.clear();
        line.form().encode(line.text(), &mut bytes)?;
        output.write_all(&bytes)?;
    }
    notices.pass_on_findings(&mut reader);
    notices.finish(reader.record_count() > 0)?;
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}

fn choose_format(given: Option<Format>, output: Option<&Path>) -> Outcome<Format> {
    let (None, Some(path)) = (given, output) else {
        return Ok(given.unwrap_or(Format::Geojson));
    };
    let ending = path.extension().unwrap_or_default().to_string_lossy();
    Format::from_str(&ending, true).map_err(|_| {
        let endings = ".geojson, .gpkg, .dxf, .svg, .csv or .mzk";
        format!(
            "{}: give --format, or a name that ends in {endings}",
            path.display()
        )
        .into()
    })
}

fn refuse_changes(arguments: &Arguments) -> Outcome<()> {
    let other_crs =
        (arguments.crs.as_ref()).is_some_and(|crs| !crs.eq_ignore_ascii_case(NATIVE_CRS));
    let changes = [
        ("--crs", other_crs),
        (
            "--heights",
            matches!(arguments.heights, Some(Heights::Adriatic)),
        ),
        ("--no-z", arguments.no_z),
        ("--close-openings", arguments.close_openings),
    ];
    if let Some((option, _)) = changes.into_iter().find(|(_, is_given)| *is_given) {
        return Err(format!(
            "{option} does not apply to MZK output, which keeps its records as they are"
        )
        .into());
    }
    Ok(())
}

fn target(arguments: &Arguments, format: Format) -> Outcome<Target> {
    let grid = match &arguments.grid {
        _ if format == Format::Mzk => GridChoice::Helmert,
        Some(path) => GridChoice::File(path),
        None if arguments.helmert => GridChoice::Helmert,
        None => GridChoice::Search,
    };
    let mut placement = Placement::native();
    placement.set_tolerance(arguments.tolerance)?;
    if let Some(Heights::Adriatic) = arguments.heights {
        placement.set_heights(HeightDatum::Adriatic);
    }
    let usual_crs = if format == Format::Geojson {
        WGS84
    } else {
        NATIVE_CRS
    };
    let mut target = Target::new(
        placement,
        arguments.crs.as_deref().unwrap_or(usual_crs),
        grid,
    )?;
    target.has_z = !arguments.no_z;
    for warning in target.placement().warnings() {
        report(format_args!("hochwert: warning: {warning}"));
    }
    if target.crs().name != NATIVE_CRS || arguments.grid.is_some() {
        report(format_args!(
            "hochwert: datum shift: {}",
            target.placement().datum_shift()
        ));
    }
    Ok(target)
}
