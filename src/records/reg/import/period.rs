//! Cuts a series to a period.

use super::options::Period;
use crate::reg::{Days, MISSING};

/// Holds a run of days while its parts are handed out.
#[derive(Default)]
pub struct Cutter {
    /// What is left of the run, without its values.
    run: Option<Days<'static>>,
    values: Vec<i64>,
    masked: Vec<i64>,
}

impl Cutter {
    /// Takes the next run, less the days before the period.
    pub fn load(&mut self, days: &Days, period: &Period) {
        let last_interval = days.time(days.values.len() - 1).seconds();
        let early = ((period.0.start - last_interval).max(0) as u64).div_ceil(86_400);
        let early = early.min(days.count as u64) as usize;
        self.values.clear();
        self.values.extend(days.values);
        self.run = Some(Days {
            start: days.start.plus_days(early as i64),
            count: days.count - early,
            values: &[],
            ..*days
        });
    }

    pub fn has_days(&self, period: &Period) -> bool {
        self.run
            .is_some_and(|run| run.count > 0 && !period.part_of(&run).is_empty())
    }

    /// Whole days, or one whose values outside the period are missing.
    pub fn take(&mut self, period: &Period) -> Option<Days<'_>> {
        let run = self.run.as_mut()?;
        let part = period.part_of(run);
        let is_whole = part.len() == self.values.len();
        let whole_days = (period.0.end - run.start.seconds()) / 86_400;
        let count = if is_whole {
            whole_days.clamp(1, run.count as i64) as usize
        } else {
            1
        };
        self.masked.clear();
        self.masked.resize(self.values.len(), MISSING);
        self.masked[part.clone()].copy_from_slice(&self.values[part]);
        let days = Days {
            count,
            values: &self.masked,
            ..*run
        };
        (run.start, run.count) = (run.start.plus_days(count as i64), run.count - count);
        Some(days)
    }
}
