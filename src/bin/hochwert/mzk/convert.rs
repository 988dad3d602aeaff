//! `hochwert mzk convert`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::ValueEnum;
use hochwert::mzk::{DEFAULT_TOLERANCE, Features, GridChoice, HeightDatum, NATIVE_CRS, Placement};

use super::copy;
use super::export::{self, Export, Target};
use super::filter::Filter;
use super::input::{self, Notices};
use crate::Outcome;
use crate::output::report;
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
    filter: Filter,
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
    let is_plain_copy =
        format == Format::Mzk && arguments.files.len() == 1 && arguments.filter.is_empty();
    if let Some(output) = output.filter(|_| !is_plain_copy) {
        for input in &arguments.files {
            refuse_to_replace(input, output)?;
        }
    }
    let write = match format {
        Format::Geojson => export::geojson,
        Format::Gpkg => export::geopackage,
        Format::Dxf => export::dxf,
        Format::Svg => export::svg,
        Format::Csv => export::csv,
        Format::Mzk => return write_mzk(arguments, output, is_plain_copy),
    };
    let default_crs = if format == Format::Geojson {
        WGS84
    } else {
        NATIVE_CRS
    };
    let crs = arguments.crs.as_deref().unwrap_or(default_crs);
    let target = target(arguments, crs)?;
    let mut count = 0;
    write(output, &target, &mut |export| {
        for path in &arguments.files {
            count += export_file(arguments, path, &target.placement, export)?;
        }
        Ok(())
    })?;
    if count == 0 && !arguments.filter.is_empty() {
        report(format_args!(
            "hochwert: warning: {}",
            arguments.filter.nothing_passed()
        ));
    }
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

fn write_mzk(arguments: &Arguments, output: Option<&Path>, is_plain_copy: bool) -> Outcome {
    let other_crs =
        (arguments.crs.as_ref()).is_some_and(|crs| !crs.eq_ignore_ascii_case(NATIVE_CRS));
    let changes = [
        ("--crs", other_crs),
        (
            "--heights",
            matches!(arguments.heights, Some(Heights::Adriatic)),
        ),
        ("--close-openings", arguments.close_openings),
    ];
    if let Some((option, _)) = changes.into_iter().find(|(_, is_given)| *is_given) {
        return Err(format!(
            "{option} does not apply to MZK output, which keeps its records as they are"
        )
        .into());
    }
    if is_plain_copy {
        copy::whole(&arguments.files[0], output)?;
    } else {
        copy::selection(
            &arguments.files,
            &arguments.filter,
            arguments.keep_going,
            output,
        )?;
    }
    Ok(ExitCode::SUCCESS)
}

fn target(arguments: &Arguments, crs: &str) -> Outcome<Target> {
    let grid = match &arguments.grid {
        Some(path) => GridChoice::File(path),
        None if arguments.helmert => GridChoice::Helmert,
        None => GridChoice::Search,
    };
    let mut placement = Placement::native();
    placement.set_tolerance(arguments.tolerance)?;
    let crs = placement.set_crs(crs, grid)?;
    if let Some(Heights::Adriatic) = arguments.heights {
        placement.set_heights(HeightDatum::Adriatic);
    }
    for warning in placement.warnings() {
        report(format_args!("hochwert: warning: {warning}"));
    }
    if crs.name != NATIVE_CRS || arguments.grid.is_some() {
        report(format_args!(
            "hochwert: datum shift: {}",
            placement.datum_shift()
        ));
    }
    Ok(Target { placement, crs })
}

/// Returns the number of features written.
fn export_file(
    arguments: &Arguments,
    path: &Path,
    placement: &Placement,
    export: &mut dyn Export,
) -> Outcome<u64> {
    let mut features = Features::new(input::open(path)?);
    features.close_openings(arguments.close_openings);
    let notices = Notices::new(path, arguments.keep_going);
    let mut count = 0;
    input::each_feature(&mut features, notices, |feature, notices| {
        if !arguments.filter.accepts(&feature) {
            return Ok(());
        }
        match placement.place(&feature) {
            Ok(placed) => {
                count += 1;
                export.write(&feature, &placed)
            }
            Err(reason) => notices.fail_feature(reason),
        }
    })?;
    Ok(count)
}
