//! `hochwert transform`.

use std::path::PathBuf;
use std::process::ExitCode;

use hochwert::table::{
    self, AngleFormat, Column, DecimalMark, FAULT_MARK, Separator, TableTransformer, ZoneColumn,
};

use crate::Outcome;
use crate::input::{Input, in_file};
use crate::output::{Output, report};
use crate::progress::Progress;
use crate::system::Systems;

#[derive(clap::Args)]
#[command(after_help = "\
The separator, decimal mark, encoding, title lines and columns are found from the file, and all \
but the coordinates is copied as it is. Without a header the easting or longitude comes first. A \
bad row stays in the output with ERROR: before its coordinates, and the exit status is 1.

Examples:
  echo 2490000 5652000 | hochwert transform --from DE_DHDN_3GK2 --to ETRS89_UTM32
  hochwert transform --from DE_DHDN_3GK3 --to ETRS89_UTM32 --zone-prefix points.csv -o utm.csv
  hochwert transform --from DE_DHDN_3GK --to ETRS89_Lat-Lon --angles dms strips.csv
  hochwert transform --from EPSG:4326 --to EPSG:25832 --columns 3,2 track.txt
  hochwert transform --from EPSG:4326 --to EPSG:4978 --columns lon,lat,h stations.csv")]
pub struct Arguments {
    #[command(flatten)]
    systems: Systems,
    /// A table or lines of coordinates [default: standard input]
    file: Option<PathBuf>,
    /// Write to this file, which appears only when it is whole [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The columns by name or number from 1; a height is transformed only if it is named here.
    /// Repeat it for each further point of a row
    #[arg(long, value_name = "EAST,NORTH[,HEIGHT]", value_parser = parse_columns)]
    columns: Vec<Columns>,
    /// UTM eastings have the zone in front, as in 32399340.6
    #[arg(long, value_name = "SIDE", num_args = 0..=1, require_equals = true,
          default_missing_value = "both")]
    zone_prefix: Option<ZonePrefix>,
    /// The column of each row's UTM zone or Gauss-Krüger strip, or none [default: found by name]
    #[arg(long, value_name = "COLUMN")]
    zone_column: Option<ZoneColumn>,
    /// How to write degrees [default: decimal]
    #[arg(long, value_name = "FORM")]
    angles: Option<Angles>,
    /// Decimals to write [default: 4 for metres and 10 for degrees, more if the input has more]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=15))]
    decimals: Option<u8>,
    /// comma, semicolon, tab, blanks or another sign [default: found from the file]
    #[arg(long, value_name = "SIGN")]
    separator: Option<Separator>,
    /// point or comma; the other then parts thousands [default: found from the file]
    #[arg(long, value_name = "MARK")]
    decimal_mark: Option<DecimalMark>,
    /// Copy the first N lines without looking at them
    #[arg(long, value_name = "N")]
    skip: Option<u32>,
    /// Accept points far outside the strip, zone or area of use of a system
    #[arg(long)]
    allow_distant: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum ZonePrefix {
    Input,
    Output,
    Both,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Angles {
    /// 48.7758472222
    Decimal,
    /// 48°46.55083333'N
    Dm,
    /// 48°46'33.050000"N
    Dms,
}

#[derive(Clone)]
struct Columns(Vec<Column>);

fn parse_columns(list: &str) -> Result<Columns, &'static str> {
    let columns: Vec<_> = list.split(',').map(str::parse).collect::<Result<_, _>>()?;
    match columns.len() {
        2 | 3 => Ok(Columns(columns)),
        _ => Err(
            "give two or three columns with commas between, such as Rechtswert,Hochwert; \
                  repeat --columns for each further point",
        ),
    }
}

impl Arguments {
    fn options(&self) -> table::Options {
        let mut options = table::Options::default();
        options.columns = self.columns.iter().map(|point| point.0.clone()).collect();
        options.separator = self.separator;
        options.decimal_mark = self.decimal_mark;
        options.skip = self.skip.unwrap_or(0).into();
        options.decimals = self.decimals;
        options.angles = match self.angles {
            Some(Angles::Dms) => AngleFormat::Seconds,
            Some(Angles::Dm) => AngleFormat::Minutes,
            Some(Angles::Decimal) | None => AngleFormat::Decimal,
        };
        options.zone_prefix = self.zone_prefix.map(|side| match side {
            ZonePrefix::Input => table::ZonePrefix::Input,
            ZonePrefix::Output => table::ZonePrefix::Output,
            ZonePrefix::Both => table::ZonePrefix::Both,
        });
        options.zone_column = self.zone_column.clone().unwrap_or_default();
        options.allow_distant = self.allow_distant;
        options.operation = self.systems.options();
        options
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let [source, target] = arguments.systems.names();
    let mut transformer = TableTransformer::new(source, target, arguments.options())?;
    for warning in transformer.warnings() {
        report(format_args!("hochwert: warning: {warning}"));
    }
    let input = Input::open(arguments.file.as_deref().unwrap_or("-".as_ref()))?;
    transformer.answer_each_line(input.is_typed);
    let mut output = Output::create(arguments.output.as_deref())?;
    let (name, mut progress) = (
        input.name.clone(),
        Progress::new(&input, output.is_terminal()),
    );
    let input = progress.counting(input);
    let rows = transformer.run(input, &mut output, |findings| {
        progress.list(&name, findings)
    });
    for warning in transformer.point_warnings() {
        report(format_args!("hochwert: warning: {warning}"));
    }
    let rows = rows.map_err(in_file(&name))?;
    output.commit()?;
    let (failed, all) = (rows.failed, rows.failed + rows.transformed);
    match (rows.transformed, failed, rows.passed_over) {
        (0, 0, 1..) => {
            Err("no row was transformed: all coordinates stand in titles or comments".into())
        }
        (_, 0, _) => Ok(ExitCode::SUCCESS),
        (0, ..) => Err(format!(
            "no row was transformed: {failed} of {all} rows are marked {FAULT_MARK}"
        )
        .into()),
        _ => Err(format!(
            "{failed} of {all} rows were not transformed, and are marked {FAULT_MARK}"
        )
        .into()),
    }
}
