//! `cs2cs`: coordinate lines from one system to another.

use std::io::Write;
use std::process::ExitCode;

use super::arguments::Arguments;
use super::filter::{self, Line, Printed};
use super::printf::NumberFormat;
use super::{Outcome, failure, report};
use crate::crs::Crs;
use crate::error::Error;
use crate::files::SystemFiles;
use crate::geodesy::dms::{DmsFormat, leading_angle, leading_number};
use crate::transform::{Plan, Points, Settings};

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
      +nadgrids=BETA2007.gsb +to +proj=utm +zone=32 +datum=WGS84";

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    run().map_or_else(|error| failure("cs2cs", &*error), |()| ExitCode::SUCCESS)
}

fn run() -> Outcome {
    if std::env::args_os()
        .nth(1)
        .is_none_or(|first| first == "--help")
    {
        return Ok(writeln!(std::io::stdout(), "{USAGE}")?);
    }
    let mut style = Style::default();
    let arguments = Arguments::parse(std::env::args_os().skip(1), |switch| {
        match switch.letter {
            'r' => style.swap_input = true,
            's' => style.swap_output = true,
            'E' => style.echo = true,
            'e' => style.failure_text = Some(switch.next_word()?),
            _ => return Ok(false),
        }
        Ok(true)
    })?;

    let (source, target) = systems(&arguments)?;
    source.require_inverse()?;
    let plan = Plan::new(&source, &target, Settings::proj4(&SystemFiles, true))?;
    for warning in &plan.warnings {
        report(format_args!("cs2cs: warning: {warning}"));
    }
    let as_dms = target.is_geographic() && arguments.number_format.is_none();
    let converter = Converter {
        plan,
        angles_in: source.is_geographic(),
        angles_out: target.is_geographic(),
        dms_format: as_dms.then_some(arguments.dms_format),
        number_format: arguments
            .number_format
            .clone()
            .unwrap_or(NumberFormat::fixed(if as_dms { 3 } else { 2 })),
        style,
    };
    filter::run("cs2cs", &arguments, |lines, printed| {
        converter.convert(lines, printed)
    })
}

fn systems(arguments: &Arguments) -> Outcome<(Crs, Crs)> {
    let mut sides = arguments.parameters.split(|word| word == "+to");
    let mut read_side = |name: &str| -> Result<Option<Crs>, Error> {
        let words = sides.next().filter(|words| !words.is_empty());
        let read = |words: &[String]| Crs::from_definition(&words.join(" "), &SystemFiles);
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

#[derive(Default)]
struct Style {
    swap_input: bool,
    swap_output: bool,
    echo: bool,
    failure_text: Option<String>,
}

struct Converter {
    plan: Plan,
    angles_in: bool,
    angles_out: bool,
    dms_format: Option<DmsFormat>,
    number_format: NumberFormat,
    style: Style,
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
                    printed.complain(line, "it does not start with two coordinates");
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
        let field = |from: usize, is_angle: bool| {
            let rest = text[from..].trim_ascii_start();
            let (value, length) = if is_angle {
                leading_angle(rest)
            } else {
                leading_number(rest)
            }?;
            Some((value, text.len() - rest.len() + length))
        };
        // A decimal comma or a second point would cut the number short.
        let is_cut = |end: usize| matches!(text[end..], [b',' | b'.', b'0'..=b'9', ..]);
        let (first, end_of_first) = field(0, self.angles_in)?;
        let (second, end) = field(end_of_first, self.angles_in)?;
        let (z, end_of_z) = field(end, false).unwrap_or((0.0, end));
        let [x, y] = if self.style.swap_input {
            [second, first]
        } else {
            [first, second]
        };
        (!is_cut(end_of_first) && !is_cut(end) && !is_cut(end_of_z))
            .then_some(([x, y, z], end_of_z))
    }

    fn print(&self, out: &mut Vec<u8>, input: &[u8], [x, y, z]: [f64; 3], succeeded: bool) {
        if self.style.echo {
            out.extend_from_slice(input);
            out.push(b'\t');
        }
        if succeeded {
            let (east, north) = ((x, *b"EW"), (y, *b"NS"));
            let (first, second) = if self.style.swap_output {
                (north, east)
            } else {
                (east, north)
            };
            self.print_coordinate(out, first);
            out.push(b'\t');
            self.print_coordinate(out, second);
        } else {
            out.extend(self.style.failure_text.as_deref().unwrap_or("*\t*").bytes());
        }
        out.push(b' ');
        self.number_format.write(out, z);
    }

    #[inline]
    fn print_coordinate(&self, out: &mut Vec<u8>, (value, hemispheres): (f64, [u8; 2])) {
        match self.dms_format {
            Some(format) => out.extend(format.format(value, Some(hemispheres)).bytes()),
            None => self.number_format.write(
                out,
                if self.angles_out {
                    value.to_degrees()
                } else {
                    value
                },
            ),
        }
    }
}
