//! `hochwert transform`.

mod job;
mod progress;
mod rewrite;
mod strip;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use hochwert::Transformer;
use hochwert::commands::run_pipeline;

use crate::Outcome;
use crate::input::Input;
use crate::output::{Output, report};
use crate::system::{Systems, axis_names, metres_per_unit, parameter};
use crate::table::{Column, Expectation, Hints, Layout, Mark, Reader, Separator, find_layout};
use job::Job;
use progress::Progress;
use rewrite::{FAULT_MARK, Rewriter, Rewritten};

#[derive(clap::Args)]
#[command(after_help = "\
The separator, decimal mark, encoding, title lines and columns are found from the file, and all \
but the coordinates is copied as it is. Without a header the easting or longitude comes first. A \
bad row stays in the output with ERROR: before its coordinates, and the exit status is 1.

Examples:
  echo 2490000 5652000 | hochwert transform --from DE_DHDN_3GK2 --to ETRS89_UTM32
  hochwert transform --from DE_DHDN_3GK3 --to ETRS89_UTM32 --zone-prefix points.csv -o utm.csv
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
    /// The columns by name or number from 1; a height is transformed only if it is named here
    #[arg(long, value_name = "EAST,NORTH[,HEIGHT]", value_parser = parse_columns)]
    columns: Option<Columns>,
    /// UTM eastings have the zone in front, as in 32399340.6
    #[arg(long, value_name = "SIDE", num_args = 0..=1, require_equals = true,
          default_missing_value = "both")]
    zone_prefix: Option<ZonePrefix>,
    /// Decimals to write [default: 4 for metres and 10 for degrees, more if the input has more]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=15))]
    decimals: Option<u8>,
    /// comma, semicolon, tab, blanks or another sign [default: found from the file]
    #[arg(long, value_name = "SIGN")]
    separator: Option<Separator>,
    /// point or comma; the other then parts thousands [default: found from the file]
    #[arg(long, value_name = "MARK", value_parser = parse_mark)]
    decimal_mark: Option<Mark>,
    /// Copy the first N lines without looking at them
    #[arg(long, value_name = "N")]
    skip: Option<u32>,
    /// Accept points far outside the strip, zone or continent of a system
    #[arg(long)]
    allow_distant: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum ZonePrefix {
    Input,
    Output,
    Both,
}

#[derive(Clone)]
struct Columns(Vec<Column>);

fn parse_columns(list: &str) -> Result<Columns, &'static str> {
    let columns: Vec<_> = list.split(',').map(str::parse).collect::<Result<_, _>>()?;
    match columns.len() {
        2 | 3 => Ok(Columns(columns)),
        _ => Err("give two or three columns with commas between, such as Rechtswert,Hochwert"),
    }
}

fn parse_mark(name: &str) -> Result<Mark, &'static str> {
    match name {
        "point" | "." => Ok(Mark::Point),
        "comma" | "," => Ok(Mark::Comma),
        _ => Err("give point or comma"),
    }
}

impl Arguments {
    fn hints(&self) -> Hints {
        Hints {
            separator: self.separator,
            mark: self.decimal_mark,
            columns: self.columns.clone().map_or(Vec::new(), |list| list.0),
            skip: self.skip.unwrap_or(0).into(),
        }
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (file, destination) = (arguments.file.as_deref(), arguments.output.as_deref());
    let job = Job::new(
        arguments.systems.transformer()?,
        arguments.systems.names()[0],
        arguments.zone_prefix,
        arguments.allow_distant,
    )?;
    let transformer = job.transformer();
    for warning in transformer.warnings() {
        report(format_args!("hochwert: warning: {warning}"));
    }
    let (source, target) = (transformer.source(), transformer.target());
    let expected = Expectation {
        is_degrees: source.is_geographic(),
        is_geocentric: source.is_geocentric(),
        needs_third_column: source.is_geocentric() || target.is_geocentric(),
        fit: &|pair| job.fit(pair),
    };

    let input = Input::open(file)?;
    let name = &input.name;
    let mut output = Output::create(destination)?;
    let mut progress = Progress::new(&input, output.is_terminal());
    let mut reader = Reader::new(progress.counting(input.stream), input.is_typed);
    let start = reader.peek().map_err(|error| error.in_file(name))?;
    let layout = find_layout(start, &arguments.hints(), &expected)
        .map_err(|fault| format!("{name}: {fault}"))?;
    for note in notes(transformer, &layout) {
        progress.say(&format!("{name}: note: {note}"));
    }
    let rewriter = Rewriter {
        job: &job,
        layout: &layout,
        expected: &expected,
        decimals: match arguments.decimals {
            Some(decimals) => [decimals.into(); 3],
            None => default_decimals(transformer, layout.decimals),
        },
    };

    let (mut good_rows, mut bad_rows) = (0, 0);
    run_pipeline(
        || (reader.next_batch(layout.separator)).map_err(|error| error.in_file(name).into()),
        |batch| rewriter.rewrite(&batch),
        |rewritten: Outcome<Rewritten>| -> Outcome<()> {
            let rewritten = rewritten?;
            good_rows += rewritten.good_rows;
            bad_rows += rewritten.bad_rows;
            progress.say_of_lines(name, &rewritten.messages);
            output.write_all(&rewritten.bytes)?;
            Ok(output.flush()?)
        },
    )?;
    output.commit()?;
    if bad_rows == 0 {
        return Ok(ExitCode::SUCCESS);
    }
    let rows = good_rows + bad_rows;
    Err(
        format!("{bad_rows} of {rows} rows were not transformed, and are marked {FAULT_MARK}")
            .into(),
    )
}

/// What the user may not expect of this run.
fn notes(transformer: &Transformer, layout: &Layout) -> Vec<String> {
    let (source, target) = (transformer.source(), transformer.target());
    let mut notes = layout.notes.clone();
    if layout.header.is_some() && source.is_geographic() != target.is_geographic() {
        let [first, second] = axis_names(target);
        notes.push(format!(
            "the header stays as it is, but column {} now holds {first} and column {} {second}",
            layout.columns[0] + 1,
            layout.columns[1] + 1
        ));
    }
    let differs = |key| parameter(source, key) != parameter(target, key);
    if layout.columns.len() < 3
        && ["geoidgrids", "vunits", "vto_meter"]
            .into_iter()
            .any(differs)
    {
        notes.push("heights stay as they are unless --columns names their column".into());
    }
    notes
}

/// Enough for 0.1 mm, and up to two more where the input is finer.
fn default_decimals(transformer: &Transformer, input_decimals: usize) -> [usize; 3] {
    let enough = |crs| (4.0 + metres_per_unit(crs).log10()).ceil().clamp(0.0, 13.0) as usize;
    let finer = (input_decimals.saturating_sub(enough(transformer.source()))).min(2);
    let target = transformer.target();
    let height = if target.is_geographic() {
        4
    } else {
        enough(target)
    };
    [enough(target), enough(target), height].map(|decimals| decimals + finer)
}
