//! Round places for the labels of the axes.

use hochwert::reg::Time;

use super::bars::Step;

const MAX_TIME_TICKS: i64 = 10;
const VALUE_TICKS: f64 = 5.0;

/// Ticks from one time to another, in seconds, with their labels.
pub fn time_ticks(start: i64, end: i64) -> Vec<(i64, String)> {
    let step = [180, 360, 720]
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
        Step::Minutes(_) if hour > 0 => format!("{hour:02}:{minute:02}"),
        Step::Minutes(_) | Step::Days(_) => time.date_text(),
        Step::Months(_) => format!("{year:04}-{month:02}"),
        Step::Years(_) => year.to_string(),
    }
}

/// Two or more ticks that enclose the values, with their labels.
pub fn value_ticks(lowest: f64, highest: f64) -> Vec<(f64, String)> {
    let highest = if highest > lowest {
        highest
    } else {
        lowest + 1.0
    };
    let rough = (highest - lowest) / VALUE_TICKS;
    let magnitude = 10_f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .map(|factor| factor * magnitude)
        .into_iter()
        .find(|&step| step >= rough)
        .unwrap_or(10.0 * magnitude);
    let decimals = (-step.log10() - 1e-9).ceil().max(0.0) as usize;
    let first = (lowest / step).floor() as i64;
    (first..=((highest / step).ceil() as i64).max(first + 1))
        .map(|index| index as f64 * step)
        .map(|value| (value, format!("{value:.decimals$}")))
        .collect()
}
