//! The rules of the specification. Breaking what it demands is an error; departing from what it
//! only recommends or tabulates is a warning.

mod fields;
mod lines;
mod place;
mod report;
mod sequence;
mod texts;

use super::Record;
use super::layout::FULL_WIDTH;
use crate::text::{Diagnostic, Encoding, Line};
use report::Report;

/// Holds one file against the rules, line by line.
#[derive(Default)]
pub(super) struct Checker {
    sequence: sequence::Sequence,
    lines: lines::Lines,
    seen_a_line: bool,
}

impl Checker {
    /// `record` is `None` for an unreadable line.
    pub fn check(&mut self, line: &Line<'_>, record: Option<&Record>, found: &mut Vec<Diagnostic>) {
        self.seen_a_line = true;
        let report = &mut Report {
            line: line.number(),
            found,
        };
        check_characters(line, report);
        let Some(record) = record else {
            // What follows from the loss of a record is no new finding.
            self.sequence.lose_record();
            self.lines.lose_record();
            return;
        };
        if line.width() > FULL_WIDTH {
            let message = format!("blanks follow column {FULL_WIDTH}");
            report.add(line.warning(FULL_WIDTH + 1, message).with_section("2"));
        }
        fields::check(record, report);
        texts::check(record, report);
        self.sequence.check(record, report);
        place::check(record, self.sequence.corners, report);
        self.lines.check(record, report);
    }

    pub fn finish(mut self, found: &mut Vec<Diagnostic>) {
        let report = &mut Report { line: 0, found };
        self.sequence.end_location(report);
        self.lines.end_layer(report);
        if !self.seen_a_line {
            report.add(Diagnostic::error(0, 0, "the file holds no records").with_section("3.1"));
        }
    }
}

/// 1.3: the ANSI character set, without control characters. A line gets one finding at most.
fn check_characters(line: &Line<'_>, report: &mut Report<'_>) {
    // Without an early exit this runs in vector registers.
    let printable = |all, cell: &u8| all & (b' '..=b'~').contains(cell);
    if line.cells().iter().fold(true, printable) {
        return;
    }
    let numbered = || (1..).zip(line.text().chars());
    let is_foreign = |character: char| {
        let text = character.to_string();
        Encoding::Windows1252
            .encode(&text, &mut Vec::new())
            .is_err()
    };
    let finding = if let Some((column, control)) = numbered().find(|(_, c)| c.is_control()) {
        let number = u32::from(control);
        line.error(column, format!("control character 0x{number:02X}"))
    } else if let Some((column, foreign)) =
        numbered().find(|(_, c)| !c.is_ascii() && is_foreign(*c))
    {
        line.warning(column, format!("the ANSI character set has no {foreign:?}"))
    } else {
        return;
    };
    report.add(finding.with_section("1.3"));
}
