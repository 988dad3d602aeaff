//! `cs2cs`: coordinate lines from one system to another.

use std::process::ExitCode;

use super::arguments::Arguments;
use super::fields::Fields;
use super::filter::{self, Line, Printed};
use super::pairs::{NO_PAIR, PairOptions, PairStyle};
use super::{Outcome, failure, help, lists, print, warn};
use crate::crs::Crs;
use crate::error::Error;
use crate::files::{SystemFiles, bytes_of_text};
use crate::plan::{Plan, Points, Settings};

const USAGE: &str = "\
usage: cs2cs [options] +source... [+to +target...] [file...]

Reads lines of `x y [z] [text]`. If one system is left out, it is longitude and latitude on the
datum of the other. Angles are degrees: 9.5, or 9d30'15\"E.

  -I         transform from the target to the source
  -f FORMAT  print numbers with this printf format, and angles as decimal degrees
  -wN, -WN   print N decimals of seconds; -W keeps leading and trailing zeros
  -r, -s     the input (-r) or the output (-s) has y before x
  -E         repeat the input before the result
  -e TEXT    print this for a point that fails, in place of *<tab>*
  -tC        pass lines that start with C unchanged, in place of #
  -v         print both definitions first
  -l         list projections; -lP in full, -l=NAME one, -le ellipsoids, -lu units, -ld datums,
             -lm prime meridians

example:
  echo 2490000 5652000 | cs2cs +proj=tmerc +lon_0=6 +x_0=2500000 +ellps=bessel \\
      +nadgrids=BETA2007.gsb +to +proj=utm +zone=32 +datum=WGS84
";

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    run().map_or_else(|error| failure("cs2cs", &*error), |()| ExitCode::SUCCESS)
}

fn run() -> Outcome {
    if let Some(outcome) = help(USAGE) {
        return outcome;
    }
    let (mut options, mut with_definitions) = (PairOptions::default(), false);
    let arguments = Arguments::parse(std::env::args_os().skip(1), |switch| {
        with_definitions |= switch.letter == 'v';
        Ok(switch.letter == 'v' || options.take(switch)?)
    })?;
    if let Some(choice) = &arguments.list {
        return print(lists::list(choice, false)?);
    }

    let (source, target) = systems(&arguments)?;
    if with_definitions {
        print(bytes_of_text(&format!(
            "# ---- From Coordinate System ----\n{}# ---- To Coordinate System ----\n{}",
            source.listing(),
            target.listing()
        )))?;
    }
    source.require_inverse()?;
    let plan = Plan::new(&source, &target, Settings::proj4(&SystemFiles, true))?;
    warn("cs2cs", &plan.warnings);
    let converter = Converter {
        plan,
        angles_in: source.is_geographic(),
        style: PairStyle::new(options, &arguments, target.is_geographic()),
    };
    filter::run("cs2cs", &arguments, |lines, printed| {
        converter.convert(lines, printed)
    })
}

fn systems(arguments: &Arguments) -> Outcome<(Crs, Crs)> {
    let mut sides = arguments.parameters.split(|word| word == "+to");
    let mut read_side = |name: &str| -> Result<Option<Crs>, Error> {
        let words = sides.next().filter(|words| !words.is_empty());
        let read = |words: &[String]| Crs::from_legacy_definition(&words.join(" "), &SystemFiles);
        words
            .map(read)
            .transpose()
            .map_err(|error| error.within(name))
    };
    let (first, second) =
        match (read_side("source")?, read_side("target")?) {
            (Some(first), Some(second)) => (first, second),
            (Some(first), None) => (first.clone(), first.geographic_base()?),
            (None, Some(second)) => (second.geographic_base()?, second),
            (None, None) => return Err(
                "no coordinate system is given; parameters start with +, as in +init=epsg:25832"
                    .into(),
            ),
        };
    if sides.next().is_some() {
        return Err("+to stands twice".into());
    }
    Ok(if arguments.inverse {
        (second, first)
    } else {
        (first, second)
    })
}

struct Converter {
    plan: Plan,
    angles_in: bool,
    style: PairStyle,
}

impl Converter {
    fn convert(&self, lines: &[Line], printed: &mut Printed) {
        let (mut points, mut lengths) = (
            Vec::with_capacity(lines.len()),
            Vec::with_capacity(lines.len()),
        );
        for line in lines {
            let (point, length) = self
                .parse(line.text)
                .unwrap_or(([f64::INFINITY, f64::INFINITY, 0.0], 0));
            points.push(point);
            lengths.push(length);
        }
        let mut statuses = vec![None; lines.len()];
        let batch = Points::strided(points.as_flattened_mut(), 3, 0, 1, Some(2))
            .with_statuses(&mut statuses);
        // The statuses tell the failures.
        let _ = self.plan.run(batch, 1);

        for (((line, point), length), status) in lines.iter().zip(points).zip(lengths).zip(statuses)
        {
            let (numbers, rest) = line.text.split_at(if line.is_remark { 0 } else { length });
            if !line.is_remark {
                self.print(&mut printed.bytes, numbers, point, status.is_none());
                if length == 0 {
                    printed.bytes.push(b' ');
                    printed.complain(line, NO_PAIR);
                } else if let Some(error) = status {
                    printed.complain(line, error);
                }
            }
            printed.bytes.extend_from_slice(rest);
            printed.bytes.extend_from_slice(line.ending);
        }
    }

    /// The point, and how many bytes it takes.
    fn parse(&self, text: &[u8]) -> Option<([f64; 3], usize)> {
        let mut fields = Fields::new(text);
        let [x, y] = self.style.read(&mut fields, self.angles_in)?;
        let z = fields.next(false).unwrap_or(0.0);
        Some(([x, y, z], fields.length()?))
    }

    fn print(&self, out: &mut Vec<u8>, input: &[u8], [x, y, z]: [f64; 3], succeeded: bool) {
        self.style.echo(out, input);
        self.style.print(out, succeeded.then_some([x, y]));
        out.push(b' ');
        self.style.number_format.write(out, z);
    }
}
