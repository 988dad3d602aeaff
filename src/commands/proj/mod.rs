//! `proj` and `invproj`: the projection alone, with no datum, axes or prime meridian.

mod projector;
mod report;

use std::process::ExitCode;

use super::arguments::Arguments;
use super::pairs::{PairOptions, PairStyle};
use super::{Outcome, failure, filter, help, lists, print, warn};
use crate::crs::{Crs, Kind};
use crate::files::{SystemFiles, bytes_of_text};
use crate::geodesy::dms::parse_number;
use crate::plan::Direction;
use projector::Projector;
use report::Reporter;

const USAGE: &str = "\
usage: proj [options] +parameter... [file...]
       invproj [options] +parameter... [file...]

proj reads lines of `longitude latitude [text]`, and invproj lines of `x y [text]`. Angles are
degrees: 9.5, or 9d30'15\"E. No datum is shifted; cs2cs does that.

  -I         work as invproj
  -f FORMAT  print numbers with this printf format, and angles as decimal degrees
  -wN, -WN   print N decimals of seconds; -W keeps leading and trailing zeros
  -r, -s     the input (-r) or the output (-s) has y before x
  -m SCALE   x and y are scaled by this, such as 0.001, 1/1000 or 1:1000
  -E         repeat the input before the result
  -e TEXT    print this for a point that fails, in place of *<tab>*
  -tC        pass lines that start with C unchanged, in place of #
  -i, -o, -b the input (-i), the output (-o) or both (-b) are pairs of doubles, angles in radians
  -S         add <h k s omega a b>: the scales of meridian, parallel and area, the angular
             distortion, and the axes of Tissot's indicatrix
  -v         print the definition first
  -V         report on each point in full; a line that starts with i or f is inverse or forward
  -l         list projections; -lP in full, -l=NAME one, -le ellipsoids, -lu units, -ld datums,
             -lm prime meridians

example:
  echo 9.5 51.2 | proj +proj=utm +zone=32 +ellps=GRS80
";

#[derive(Default)]
struct Options {
    binary_input: bool,
    binary_output: bool,
    /// `-S`
    with_distortion: bool,
    /// `-v`
    with_definition: bool,
    /// `-V`
    full_report: bool,
    /// `-m`
    scale: Option<f64>,
}

/// Runs the command with the arguments of the process.
pub fn main(direction: Direction) -> ExitCode {
    let command = match direction {
        Direction::Forward => "proj",
        Direction::Inverse => "invproj",
    };
    run(command, direction).map_or_else(|error| failure(command, &*error), |()| ExitCode::SUCCESS)
}

fn run(command: &str, direction: Direction) -> Outcome {
    if let Some(outcome) = help(USAGE) {
        return outcome;
    }
    let (mut options, mut pair_options) = (Options::default(), PairOptions::default());
    let arguments = Arguments::parse(std::env::args_os().skip(1), |switch| {
        match switch.letter {
            'b' => (options.binary_input, options.binary_output) = (true, true),
            'i' => options.binary_input = true,
            'o' => options.binary_output = true,
            'S' => options.with_distortion = true,
            'v' => options.with_definition = true,
            'V' => options.full_report = true,
            'm' => options.scale = Some(parse_scale(&switch.next_word()?)?),
            'T' => return Err("-T (Chebyshev approximation) is not provided".into()),
            _ => return pair_options.take(switch),
        }
        Ok(true)
    })?;
    if let Some(choice) = &arguments.list {
        return print(lists::list(choice, true)?);
    }
    if options.full_report && (options.binary_input || options.binary_output) {
        return Err("-V reads and writes text, so it does not go with -b, -i or -o".into());
    }

    let crs = Crs::from_legacy_definition(&arguments.parameters.join(" "), &SystemFiles)?;
    if !matches!(crs.kind, Kind::Projected(_)) {
        let name = crs.entry.name.to_string_lossy();
        return Err(format!("+proj={name} is no map projection; use cs2cs").into());
    }
    let inverse = arguments.inverse || direction == Direction::Inverse;
    if inverse {
        crs.require_inverse()?;
    }
    warn(command, &crs.warnings);
    if options.with_definition || options.full_report {
        print(bytes_of_text(&crs.listing()))?;
    }
    let style = PairStyle::new(pair_options, &arguments, inverse);
    if options.full_report {
        let reporter = Reporter::new(&crs, &arguments, style, inverse);
        print(reporter.figure())?;
        return filter::run(command, &arguments, |lines, printed| {
            lines.iter().for_each(|line| reporter.report(line, printed))
        });
    }
    let projector = Projector::new(&crs, &options, style, inverse);
    if options.binary_input {
        projector.convert_binary_files(&arguments.files)
    } else {
        filter::run(command, &arguments, |lines, printed| {
            projector.convert_lines(lines, printed)
        })
    }
}

fn parse_scale(text: &str) -> Outcome<f64> {
    let scale = match text.strip_prefix("1/").or(text.strip_prefix("1:")) {
        Some(denominator) => parse_number(denominator).map(f64::recip),
        None => parse_number(text),
    };
    let refusal = || format!("-m {text}: a scale is a number such as 0.001, 1/1000 or 1:1000");
    Ok(scale
        .filter(|scale| scale.is_normal())
        .ok_or_else(refusal)?)
}
