//! Points along a geodesic, or on an arc around its start, as the parameters ask for them.

use std::io::{BufWriter, Write};

use geographiclib_rs::Geodesic;

use super::{Calculator, Place, Solution, checked_latitude};
use crate::commands::Outcome;
use crate::error::Code;
use crate::parameters::Parameters;

const MAX_INTERVALS: u32 = 100_000_000;

pub(super) struct Series {
    line: Solution,
    intervals: u32,
    /// The change of azimuth in each interval of an arc.
    turn: Option<f64>,
}

impl Series {
    /// `None` if the parameters give no start, so that lines are to be read.
    pub(super) fn read(parameters: &Parameters, solver: &Geodesic) -> Outcome<Option<Self>> {
        let degrees = |key| Outcome::Ok(parameters.angle(key)?.unwrap_or(0.0).to_degrees());
        let place = |latitude_key, longitude_key| -> Outcome<Option<Place>> {
            let Some(latitude) = parameters.angle(latitude_key)? else {
                return Ok(None);
            };
            let latitude = checked_latitude(latitude)
                .ok_or_else(|| parameters.error(latitude_key, Code::OutOfRange))?;
            Ok(Some([latitude, degrees(longitude_key)?]))
        };
        let Some(start) = place("lat_1", "lon_1")? else {
            return Ok(None);
        };
        let line = match place("lat_2", "lon_2")? {
            Some(end) => Solution::between(solver, start, end),
            None => {
                let metres = parameters.number("S")?.filter(|&metres| metres != 0.0);
                let metres = metres.ok_or("+lat_1 needs +lat_2 and +lon_2, or +S and +A")?;
                Solution::setting_out(solver, start, degrees("A")?, metres)
            }
        };

        let (intervals, turn) = match parameters.integer("n_A")? {
            Some(turns @ 1..) => match degrees("del_A")? {
                0.0 => return Err("+n_A needs a +del_A that is not 0".into()),
                turn => (turns.into(), Some(turn)),
            },
            _ => match parameters.number("del_S")?.filter(|&step| step != 0.0) {
                Some(step) => ((line.metres / step).abs().round().max(1.0), None),
                None => (parameters.integer("n_S")?.unwrap_or(0).into(), None),
            },
        };
        if !(1.0..=MAX_INTERVALS.into()).contains(&intervals) {
            return Err(
                format!("+n_S, +del_S or +n_A must give 1 to {MAX_INTERVALS} intervals").into(),
            );
        }
        Ok(Some(Self {
            line,
            intervals: intervals as u32,
            turn,
        }))
    }

    pub(super) fn print(&self, calculator: &Calculator) -> Outcome {
        let (mut stdout, mut text) = (BufWriter::new(crate::commands::stdout()), Vec::new());
        for index in 0..=self.intervals {
            text.clear();
            calculator.print_place(&mut text, self.place(&calculator.solver, index));
            text.push(b'\n');
            stdout.write_all(&text)?;
        }
        Ok(stdout.flush()?)
    }

    fn place(&self, solver: &Geodesic, index: u32) -> Place {
        let (line, steps) = (&self.line, f64::from(index));
        let (azimuth, metres) = match self.turn {
            Some(turn) => (line.azimuth + steps * turn, line.metres),
            None if index == 0 => return line.start,
            None if index == self.intervals => return line.end,
            None => (
                line.azimuth,
                line.metres * steps / f64::from(self.intervals),
            ),
        };
        Solution::setting_out(solver, line.start, azimuth, metres).end
    }
}
