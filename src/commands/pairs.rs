//! How `cs2cs` and `proj` read and print a pair of coordinates.

use super::Outcome;
use super::arguments::{Arguments, Switch};
use super::fields::Fields;
use super::printf::NumberFormat;
use crate::geodesy::dms::DmsFormat;

pub(super) const NO_PAIR: &str = "it does not start with two coordinates";

/// The options `-r`, `-s`, `-E` and `-e`.
#[derive(Default)]
pub(super) struct PairOptions {
    swap_input: bool,
    swap_output: bool,
    echo: bool,
    failure_text: Option<String>,
}

impl PairOptions {
    /// Returns false for an option that is none of these.
    pub(super) fn take(&mut self, switch: &mut Switch) -> Outcome<bool> {
        match switch.letter {
            'r' => self.swap_input = true,
            's' => self.swap_output = true,
            'E' => self.echo = true,
            'e' => self.failure_text = Some(switch.next_word()?),
            _ => return Ok(false),
        }
        Ok(true)
    }
}

pub(super) struct PairStyle {
    options: PairOptions,
    angles_out: bool,
    dms_format: Option<DmsFormat>,
    pub(super) number_format: NumberFormat,
}

impl PairStyle {
    pub(super) fn new(options: PairOptions, arguments: &Arguments, angles_out: bool) -> Self {
        let as_dms = angles_out && arguments.number_format.is_none();
        let usual = NumberFormat::fixed(if as_dms { 3 } else { 2 });
        Self {
            options,
            angles_out,
            dms_format: as_dms.then_some(arguments.dms_format),
            number_format: arguments.number_format.clone().unwrap_or(usual),
        }
    }

    #[inline]
    pub(super) fn read(&self, fields: &mut Fields, as_angles: bool) -> Option<[f64; 2]> {
        let (first, second) = (fields.next(as_angles)?, fields.next(as_angles)?);
        Some(if self.options.swap_input {
            [second, first]
        } else {
            [first, second]
        })
    }

    #[inline]
    pub(super) fn echo(&self, out: &mut Vec<u8>, input: &[u8]) {
        if self.options.echo {
            out.extend_from_slice(input);
            out.push(b'\t');
        }
    }

    /// `None` is a point that has failed.
    #[inline]
    pub(super) fn print(&self, out: &mut Vec<u8>, pair: Option<[f64; 2]>) {
        let Some([x, y]) = pair else {
            let text = self.options.failure_text.as_deref();
            return out.extend(text.unwrap_or("*\t*").bytes());
        };
        let (east, north) = ((x, *b"EW"), (y, *b"NS"));
        let (first, second) = if self.options.swap_output {
            (north, east)
        } else {
            (east, north)
        };
        self.print_coordinate(out, first);
        out.push(b'\t');
        self.print_coordinate(out, second);
    }

    #[inline]
    fn print_coordinate(&self, out: &mut Vec<u8>, (value, hemispheres): (f64, [u8; 2])) {
        match self.dms_format {
            Some(format) => out.extend(format.format(value, Some(hemispheres)).bytes()),
            None if self.angles_out => self.number_format.write(out, value.to_degrees()),
            None => self.number_format.write(out, value),
        }
    }
}
