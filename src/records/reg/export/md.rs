//! REG/MD. The writer goes back to its header, so the result passes through a temporary file.

use std::ops::Range;

use super::exporter::{Exporter, Gaps, Sink, refusal};
use crate::records::spool::Spool;
use crate::reg::{Days, Decimal, Header, Kind, MISSING, WriteError, Writer};
use crate::text::{Encoding, Error, counted};

/// BlueM.Wave takes five header lines for granted.
const PLAIN_COMMENTS: usize = 3;

pub struct Md {
    writer: Writer<Spool>,
    power_of_ten: Option<i8>,
    rounds: bool,
    is_plain: bool,
    /// The station that is being written.
    header: Option<Header>,
    /// Of its rain before and after rounding.
    totals: [(i128, i8); 2],
    gaps: Gaps,
}

impl Md {
    pub fn new(power_of_ten: Option<i8>, rounds: bool, is_plain: bool) -> Self {
        Self {
            writer: Writer::new(Spool::new()).rounding(rounds).plain(is_plain),
            power_of_ten,
            rounds,
            is_plain,
            header: None,
            totals: Default::default(),
            gaps: Gaps::default(),
        }
    }

    /// Kalypso's importer wants five digits for the station, twelve values in a line, and
    /// hundredths or thousandths. Like BlueM.Wave it reads one station.
    fn make_plain(&self, header: &mut Header, sink: &mut Sink) -> Result<(), Error> {
        let lacks = if self.header.is_some() {
            "one station: choose it with --station"
        } else if header.kind != Kind::Rain {
            "rain alone"
        } else if header.interval.per_line() != 12 {
            "the intervals of 1, 5, 10, 15, 20, 30, 60 and 120 min alone"
        } else if self
            .power_of_ten
            .is_some_and(|power| !(-3..=-2).contains(&power))
        {
            "the powers of ten -2 and -3 alone"
        } else {
            header.power_of_ten = header.power_of_ten.clamp(-3, -2);
            let number = header
                .station
                .parse::<u32>()
                .ok()
                .filter(|number| *number < 100_000);
            if number.is_none() {
                sink.warn(
                    &header.station,
                    "the plain form needs a number, and writes 00001; see --rename",
                );
                header.name = format!("{} {}", header.station, header.name).trim().into();
            }
            header.station = format!("{:05}", number.unwrap_or(1));
            return Ok(());
        };
        Err(refusal(format!("the plain form of REG holds {lacks}")))
    }
}

impl Exporter for Md {
    fn begin(&mut self, mut header: Header, sink: &mut Sink) -> Result<(), Error> {
        // The further places of a converted intensity would leave no room for its whole part.
        let finest = if header.converted_from.is_some() {
            -3
        } else {
            i8::MIN
        };
        header.power_of_ten = self.power_of_ten.unwrap_or(header.power_of_ten.max(finest));
        if self.is_plain {
            self.make_plain(&mut header, sink)?;
        }
        sink.name_if_blank(&mut header);
        let most_comments = if self.is_plain {
            PLAIN_COMMENTS
        } else {
            Header::MAX_COMMENTS
        };
        let mut conforming = conform(&header, most_comments);
        if conforming != header {
            let message = format!(
                "the header is adapted to the format: a short name in upper case, texts in \
                 Windows-1252, a name of 30 characters, up to {most_comments} comments of 60"
            );
            sink.warn(&header.station, &message);
        }
        if self.is_plain {
            conforming.comments.resize(PLAIN_COMMENTS, String::new());
        }
        self.writer.begin(&conforming).map_err(with_advice)?;
        self.totals = [(0, header.power_of_ten); 2];
        self.header = Some(header);
        Ok(())
    }

    fn write(&mut self, days: &Days, part: Range<usize>, _: &mut Sink) -> Result<(), Error> {
        if self.rounds {
            let [before, after] = &mut self.totals;
            before.1 = days.power_of_ten;
            for &value in days.values.iter().filter(|&&value| value != MISSING) {
                let rounded = Decimal::new(value, before.1).at_power(after.1).0;
                before.0 += i128::from(value) * days.count as i128;
                after.0 = after
                    .0
                    .saturating_add(rounded.saturating_mul(days.count as i128));
            }
        }
        // Kalypso skips a line with a gap, and the rain in it.
        if self.is_plain
            && days.values.contains(&MISSING)
            && days.values.iter().any(|&it| it != MISSING)
        {
            self.gaps.add(days, part);
            let filled = Vec::from_iter(
                days.values
                    .iter()
                    .map(|&it| if it == MISSING { 0 } else { it }),
            );
            return self
                .writer
                .write(&Days {
                    values: &filled,
                    ..*days
                })
                .map_err(with_advice);
        }
        self.writer.write(days).map_err(with_advice)
    }

    fn end(&mut self, sink: &mut Sink) -> Result<(), Error> {
        self.writer.end().map_err(with_advice)?;
        let Some(header) = &self.header else {
            return Ok(());
        };
        if self.rounds && header.kind == Kind::Rain {
            let [before, after] = self
                .totals
                .map(|(digits, power)| Decimal::new(digits, power));
            sink.warn(
                &header.station,
                &format!("the total is {before} mm before rounding and {after} mm after it"),
            );
        }
        if let Some((first, count)) = self.gaps.0.take() {
            let values = counted(count, "missing value");
            let message = format!(
                "the plain form has no gaps within a day, so it writes 0 for {values}, the first at {first}"
            );
            sink.warn(&header.station, &message);
        }
        Ok(())
    }

    fn finish(self: Box<Self>, sink: &mut Sink) -> Result<(), Error> {
        Ok(self.writer.into_inner().copy_to(sink.output)?)
    }
}

fn with_advice(error: WriteError) -> Error {
    match error {
        WriteError::Io(error) => error.into(),
        WriteError::Header(_) => refusal(format!("{error} (see --rename and --unit)")),
        WriteError::Value(_) => refusal(format!("{error} (see --power-of-ten and --round)")),
        WriteError::Sequence(_) => refusal(error.to_string()),
    }
}

/// Bends the texts that a tolerant reader accepted to what the strict writer takes.
fn conform(header: &Header, most_comments: usize) -> Header {
    let mut conforming = header.clone();
    conforming.station.make_ascii_uppercase();
    conforming.name = storable(&header.name).into_iter().take(30).collect();
    conforming.comments.clear();
    for comment in header.comments.iter().map(|comment| storable(comment)) {
        let lines = comment.chunks(Header::COMMENT_WIDTH).map(String::from_iter);
        conforming.comments.extend(lines);
        conforming
            .comments
            .extend(comment.is_empty().then(String::new));
    }
    conforming.comments.truncate(most_comments);
    conforming
}

fn storable(text: &str) -> Vec<char> {
    let is_encodable = |c: char| {
        Encoding::Windows1252
            .encode(&c.to_string(), &mut Vec::new())
            .is_ok()
    };
    text.chars()
        .filter(|c| !('\u{300}'..='\u{36f}').contains(c))
        .map(|c| match c {
            _ if c.is_control() => ' ',
            _ if is_encodable(c) => c,
            _ => '?',
        })
        .collect()
}
