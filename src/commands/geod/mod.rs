//! `geod` and `invgeod`: the direct and the inverse geodesic problem. Angles are degrees here.

mod series;

use std::process::ExitCode;

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use super::arguments::Arguments;
use super::fields::Fields;
use super::filter::{self, Line, Printed};
use super::printf::NumberFormat;
use super::{Outcome, failure, help, lists, print, warn};
use crate::crs::{read_ellipsoid, read_unit, unused_warnings};
use crate::error::PointError;
use crate::geodesy::angle::MAX_LATITUDE;
use crate::parameters::{Parameters, split_definition};
use crate::plan::Direction;
use series::Series;

const USAGE: &str = "\
usage: geod [options] +ellps=NAME [+units=NAME] [file...]
       invgeod [options] +ellps=NAME [+units=NAME] [file...]

geod reads lines of `latitude longitude azimuth distance [text]`, and prints the end point and the
azimuth back. invgeod reads lines of `latitude longitude latitude longitude [text]`, and prints the
azimuths there and back, and the distance. Angles are degrees: 9.5, or 9d30'15\"E.

  -I         work as invgeod
  -a         print both points, both azimuths and the distance
  -p         print azimuths from 0 to 360 degrees
  -f FORMAT  print angles as decimal degrees, with this printf format
  -F FORMAT  print distances with this printf format, in place of %.3f
  -wN, -WN   print N decimals of seconds; -W keeps leading and trailing zeros
  -tC        pass lines that start with C unchanged, in place of #
  -le, -lu   list ellipsoids or units

With +lat_1 and +lon_1 nothing is read. The line runs to +lat_2 and +lon_2, or for +S metres at the
azimuth +A. Points are printed along it, for +n_S intervals or about every +del_S metres, or on the
arc that its end draws in +n_A turns by +del_A degrees.

example:
  echo 52.52 13.405 48.208 16.373 | invgeod +ellps=WGS84 +units=km
";

/// Latitude and longitude.
type Place = [f64; 2];

/// A geodesic, from whichever end it was given.
struct Solution {
    start: Place,
    end: Place,
    azimuth: f64,
    /// At the end, in the direction of travel.
    final_azimuth: f64,
    metres: f64,
}

/// Runs the command with the arguments of the process.
pub fn main(direction: Direction) -> ExitCode {
    let command = match direction {
        Direction::Forward => "geod",
        Direction::Inverse => "invgeod",
    };
    run(command, direction).map_or_else(|error| failure(command, &*error), |()| ExitCode::SUCCESS)
}

fn run(command: &str, direction: Direction) -> Outcome {
    if let Some(outcome) = help(USAGE) {
        return outcome;
    }
    let (mut in_full, mut positive_azimuths) = (false, false);
    let mut distance_format = NumberFormat::fixed(3);
    let arguments = Arguments::parse(std::env::args_os().skip(1), |switch| {
        match switch.letter {
            'a' => in_full = true,
            'p' => positive_azimuths = true,
            'F' => distance_format = NumberFormat::parse(&switch.next_word()?)?,
            _ => return Ok(false),
        }
        Ok(true)
    })?;
    if let Some(choice) = &arguments.list {
        return print(lists::list(
            if choice.is_empty() { "e" } else { choice },
            true,
        )?);
    }

    let mut parameters = Parameters::default();
    split_definition(&arguments.parameters.join(" ")).for_each(|word| parameters.push(word));
    let ellipsoid = read_ellipsoid(&parameters).map_err(|error| error.within("the ellipsoid"))?;
    let calculator = Calculator {
        solver: Geodesic::new(ellipsoid.a, ellipsoid.e2 / (1.0 + ellipsoid.axis_ratio())),
        unit: read_unit(&parameters, "units", "to_meter")?.unwrap_or(1.0),
        inverse: arguments.inverse || direction == Direction::Inverse,
        in_full,
        positive_azimuths,
        distance_format,
        arguments: &arguments,
    };
    let series = Series::read(&parameters, &calculator.solver)?;
    let parameters = parameters.into_list();
    warn(command, &unused_warnings(&parameters, parameters.len()));
    match series {
        Some(series) => series.print(&calculator),
        None => filter::run(command, &arguments, |lines, printed| {
            lines
                .iter()
                .for_each(|line| calculator.convert(line, printed))
        }),
    }
}

/// In degrees, unless it lies beyond a pole.
fn checked_latitude(radians: f64) -> Option<f64> {
    (radians.abs() <= MAX_LATITUDE).then(|| radians.to_degrees().clamp(-90.0, 90.0))
}

struct Calculator<'a> {
    solver: Geodesic,
    /// Metres per unit of distance.
    unit: f64,
    inverse: bool,
    in_full: bool,
    positive_azimuths: bool,
    distance_format: NumberFormat,
    arguments: &'a Arguments,
}

impl Calculator<'_> {
    fn convert(&self, line: &Line, printed: &mut Printed) {
        let mut rest = line.text;
        if !line.is_remark {
            let parsed = self.parse(line.text);
            let solved = parsed.map(|(values, length)| {
                rest = &line.text[length..];
                self.solve(values)
            });
            if let Some(Ok(solution)) = &solved {
                self.print(&mut printed.bytes, solution);
            } else {
                let columns = if self.in_full { 7 } else { 3 };
                printed.bytes.extend(["*"; 7][..columns].join("\t").bytes());
            }
            match solved {
                Some(Ok(_)) => {}
                Some(Err(error)) => printed.complain(line, error),
                None => {
                    printed.bytes.push(b' ');
                    printed.complain(line, "it does not start with four values");
                }
            }
        }
        printed.bytes.extend_from_slice(rest);
        printed.bytes.extend_from_slice(line.ending);
    }

    /// Four values with angles in radians, and how many bytes they take.
    fn parse(&self, text: &[u8]) -> Option<([f64; 4], usize)> {
        let mut fields = Fields::new(text);
        let values = [
            fields.next(true)?,
            fields.next(true)?,
            fields.next(true)?,
            fields.next(self.inverse)?,
        ];
        Some((values, fields.length()?))
    }

    fn solve(&self, values: [f64; 4]) -> Result<Solution, PointError> {
        if !values
            .iter()
            .all(|value| (value * self.unit).to_degrees().is_finite())
        {
            return Err(PointError::NotFinite);
        }
        let place = |latitude: f64, longitude: f64| {
            let latitude = checked_latitude(latitude).ok_or(PointError::OutOfRange)?;
            Ok([latitude, longitude.to_degrees()])
        };
        let start = place(values[0], values[1])?;
        Ok(if self.inverse {
            Solution::between(&self.solver, start, place(values[2], values[3])?)
        } else {
            Solution::setting_out(
                &self.solver,
                start,
                values[2].to_degrees(),
                values[3] * self.unit,
            )
        })
    }

    fn print(&self, out: &mut Vec<u8>, solution: &Solution) {
        let (with_end, with_line) = (self.in_full || !self.inverse, self.in_full || self.inverse);
        for (place, is_wanted) in [(solution.start, self.in_full), (solution.end, with_end)] {
            if is_wanted {
                self.print_place(out, place);
                out.push(b'\t');
            }
        }
        if with_line {
            self.print_azimuth(out, solution.azimuth);
            out.push(b'\t');
        }
        let half_turn = if solution.final_azimuth >= 0.0 {
            -180.0
        } else {
            180.0
        };
        self.print_azimuth(out, solution.final_azimuth + half_turn);
        if with_line {
            out.push(b'\t');
            self.distance_format.write(out, solution.metres / self.unit);
        }
    }

    fn print_place(&self, out: &mut Vec<u8>, [latitude, longitude]: Place) {
        self.print_angle(out, latitude, Some(*b"NS"));
        out.push(b'\t');
        self.print_angle(out, longitude, Some(*b"EW"));
    }

    fn print_azimuth(&self, out: &mut Vec<u8>, azimuth: f64) {
        let is_raised = self.positive_azimuths && azimuth < 0.0;
        self.print_angle(out, if is_raised { azimuth + 360.0 } else { azimuth }, None);
    }

    fn print_angle(&self, out: &mut Vec<u8>, degrees: f64, hemispheres: Option<[u8; 2]>) {
        match &self.arguments.number_format {
            Some(format) => format.write(out, degrees),
            None => {
                let format = self.arguments.dms_format;
                out.extend(format.format(degrees.to_radians(), hemispheres).bytes());
            }
        }
    }
}

impl Solution {
    fn between(solver: &Geodesic, start: Place, end: Place) -> Self {
        let (metres, azimuth, final_azimuth, _arc) =
            solver.inverse(start[0], start[1], end[0], end[1]);
        Self {
            start,
            end,
            azimuth,
            final_azimuth,
            metres,
        }
    }

    fn setting_out(solver: &Geodesic, start: Place, azimuth: f64, metres: f64) -> Self {
        let (latitude, longitude, final_azimuth) =
            solver.direct(start[0], start[1], azimuth, metres);
        Self {
            start,
            end: [latitude, longitude],
            azimuth,
            final_azimuth,
            metres,
        }
    }
}
