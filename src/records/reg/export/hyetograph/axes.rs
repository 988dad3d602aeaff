//! Round places for the labels of the time axis.

use super::bars::Step;
use crate::reg::Time;

const MAX_TIME_TICKS: i64 = 10;

/// Ticks from one time to another, in seconds, with their labels.
pub fn time_ticks(start: i64, end: i64) -> Vec<(i64, String)> {
    let step = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720]
        .map(Step::Minutes)
        .into_iter()
        .chain([1, 2, 7, 14].map(Step::Days))
        .chain([1, 2, 3, 6].map(Step::Months))
        .chain([1, 2, 5, 10, 20].map(Step::Years))
        .find(|step| end - start <= MAX_TIME_TICKS * step.seconds())
        .unwrap_or(Step::Years(50));
    let first = Time::from_seconds(start).map_or(0, |time| step.number_at(time));
    (first..=first + MAX_TIME_TICKS + 1)
        .filter_map(|number| step.start_of(number))
        .filter(|time| (start..=end).contains(&time.seconds()))
        .map(|time| (time.seconds(), label(time, step)))
        .collect()
}

fn label(time: Time, step: Step) -> String {
    let ([year, month, _], [hour, minute, _]) = (time.date(), time.clock());
    match step {
        Step::Minutes(_) if hour + minute > 0 => format!("{hour:02}:{minute:02}"),
        Step::Minutes(_) | Step::Days(_) => time.date_text(),
        Step::Months(_) => format!("{year:04}-{month:02}"),
        Step::Years(_) => year.to_string(),
    }
}
