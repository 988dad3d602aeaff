//! One result for each point, as text or as doubles.

use std::io::{self, Read};
use std::path::PathBuf;

use super::Options;
use crate::commands::fields::Fields;
use crate::commands::filter::{self, Line, Printed};
use crate::commands::pairs::{NO_PAIR, PairStyle};
use crate::commands::printf::general_text;
use crate::commands::{Outcome, print};
use crate::crs::Crs;
use crate::error::PointError;
use crate::plan::{Direction, Plan, Points};
use crate::projection::distortion::DEFAULT_STEP;

type Pair = [f64; 2];

const FAILED: Pair = [f64::INFINITY; 2];
const READ_BYTES: usize = 1 << 16;

pub(super) struct Projector<'a> {
    crs: &'a Crs,
    options: &'a Options,
    style: PairStyle,
    inverse: bool,
    plan: Plan,
}

impl<'a> Projector<'a> {
    pub(super) fn new(crs: &'a Crs, options: &'a Options, style: PairStyle, inverse: bool) -> Self {
        let direction = if inverse {
            Direction::Inverse
        } else {
            Direction::Forward
        };
        Self {
            crs,
            options,
            style,
            inverse,
            plan: Plan::projection_of(crs, direction),
        }
    }

    pub(super) fn convert_lines(&self, lines: &[Line], printed: &mut Printed) {
        let parse = |line: &Line| {
            let mut fields = Fields::new(line.text);
            Some((
                self.style.read(&mut fields, !self.inverse)?,
                fields.length()?,
            ))
        };
        let (given, lengths): (Vec<_>, Vec<_>) = lines
            .iter()
            .map(|line| parse(line).unwrap_or((FAILED, 0)))
            .unzip();
        let as_text = !self.options.binary_output;
        for (index, result) in self.project(&given).enumerate() {
            let line = &lines[index];
            let (numbers, rest) =
                line.text
                    .split_at(if line.is_remark { 0 } else { lengths[index] });
            if !line.is_remark {
                if as_text {
                    self.style.echo(&mut printed.bytes, numbers);
                }
                self.print(&mut printed.bytes, given[index], result.ok());
                if numbers.is_empty() {
                    printed.bytes.extend(as_text.then_some(b' '));
                    printed.complain(line, NO_PAIR);
                } else if let Err(error) = result {
                    printed.complain(line, error);
                }
            }
            if as_text {
                printed.bytes.extend_from_slice(rest);
                printed.bytes.extend_from_slice(line.ending);
            }
        }
    }

    /// Output follows each read at once, so a program can drive the command through pipes.
    pub(super) fn convert_binary_files(&self, paths: &[PathBuf]) -> Outcome {
        for path in paths {
            let (name, mut stream) = filter::open(path)?;
            let (mut buffer, mut filled) = (vec![0; READ_BYTES], 0);
            loop {
                match stream.read(&mut buffer[filled..]) {
                    Ok(0) if filled == 0 => break,
                    Ok(0) => return Err(format!("{name} ends within a pair of doubles").into()),
                    Ok(length) => filled += length,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                    Err(error) => return Err(format!("{name}: {error}").into()),
                }
                let whole = filled - filled % size_of::<Pair>();
                print(self.convert_binary(&buffer[..whole]))?;
                buffer.copy_within(whole..filled, 0);
                filled -= whole;
            }
        }
        Ok(())
    }

    fn convert_binary(&self, bytes: &[u8]) -> Vec<u8> {
        let pairs = bytes.as_chunks().0.as_chunks().0.iter();
        let given: Vec<Pair> = pairs.map(|pair| pair.map(f64::from_ne_bytes)).collect();
        let mut out = Vec::with_capacity(bytes.len());
        for (pair, result) in given.iter().zip(self.project(&given)) {
            self.print(&mut out, *pair, result.ok());
            out.extend((!self.options.binary_output).then_some(b'\n'));
        }
        out
    }

    fn project(&self, given: &[Pair]) -> impl Iterator<Item = Result<Pair, PointError>> {
        let scale = self.options.scale.unwrap_or(1.0);
        let (before, after) = if self.inverse {
            (scale.recip(), 1.0)
        } else {
            (1.0, scale)
        };
        let mut pairs: Vec<_> = given
            .iter()
            .map(|[x, y]| [x * before, y * before])
            .collect();
        let mut statuses = vec![None; pairs.len()];
        let batch = Points::strided(pairs.as_flattened_mut(), 2, 0, 1, None);
        // The statuses tell the failures.
        let _ = self.plan.run(batch.with_statuses(&mut statuses), 1);
        let results = pairs.into_iter().zip(statuses);
        results.map(move |([x, y], status)| status.map_or(Ok([x * after, y * after]), Err))
    }

    fn print(&self, out: &mut Vec<u8>, given: Pair, result: Option<Pair>) {
        if self.options.binary_output {
            return out.extend(
                result
                    .unwrap_or(FAILED)
                    .map(f64::to_ne_bytes)
                    .as_flattened(),
            );
        }
        self.style.print(out, result);
        if self.options.with_distortion {
            let place = result.map(|result| if self.inverse { result } else { given });
            let found = place.and_then(|place| self.crs.distortion(place, DEFAULT_STEP).ok());
            let factors = found.map_or("* * * * * *".into(), |found| {
                let factors = [
                    found.meridian_scale,
                    found.parallel_scale,
                    found.areal_scale,
                    found.angular_distortion.to_degrees(),
                    found.tissot_axes[0],
                    found.tissot_axes[1],
                ];
                factors.map(|factor| general_text(factor, 6)).join(" ")
            });
            out.extend(format!("\t<{factors}>").bytes());
        }
    }
}
