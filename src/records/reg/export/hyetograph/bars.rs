//! Gathers a series of any length into as many bars as a picture can show.

use std::ops::Range;

use crate::reg::totals::Totals;
use crate::reg::{Days, Interval, Time};

/// The most bars in a panel. Narrower ones would blur.
const MAX_BARS: i64 = 760;
/// Up to so many days, bars may be shorter than a day.
const DETAILED_DAYS: usize = MAX_BARS as usize / 2;

/// A length of time that is counted on the calendar.
#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    Minutes(i64),
    Days(i64),
    Months(i32),
    Years(i32),
}

impl Step {
    /// The mean length.
    pub fn seconds(self) -> i64 {
        match self {
            Self::Minutes(minutes) => 60 * minutes,
            Self::Days(days) => 86_400 * days,
            Self::Months(months) => 2_629_800 * i64::from(months),
            Self::Years(years) => 31_557_600 * i64::from(years),
        }
    }

    /// Which of the calendar's steps a time lies in.
    pub fn number_at(self, time: Time) -> i64 {
        let [year, month, _] = time.date();
        match self {
            Self::Minutes(_) | Self::Days(_) => time.seconds().div_euclid(self.seconds()),
            Self::Months(months) => ((12 * year + month - 1) / months).into(),
            Self::Years(years) => (year / years).into(),
        }
    }

    /// When the step with this number begins.
    pub fn start_of(self, number: i64) -> Option<Time> {
        let first_of = |month: i32| Time::new(month / 12, month % 12 + 1, 1, 0, 0, 0);
        match self {
            Self::Minutes(_) | Self::Days(_) => Time::from_seconds(number * self.seconds()),
            Self::Months(months) => first_of(number as i32 * months),
            Self::Years(years) => first_of(number as i32 * years * 12),
        }
    }

    /// The width of a bar, after "per".
    pub fn name(self) -> String {
        match self {
            Self::Minutes(60) => "hour".into(),
            Self::Minutes(minutes @ 61..) => format!("{} hours", minutes / 60),
            Self::Minutes(minutes) => format!("{minutes} min"),
            Self::Days(_) => "day".into(),
            Self::Months(_) => "month".into(),
            Self::Years(_) => "year".into(),
        }
    }
}

pub struct Bar {
    /// In seconds, as `Time` counts them.
    pub start: i64,
    pub end: i64,
    pub totals: Totals,
}

pub struct Chart {
    pub bars: Vec<Bar>,
    pub step: Step,
    pub interval: Interval,
    pub power_of_ten: i8,
}

/// What is kept of a series while its length is unknown.
pub struct Gathering {
    /// That of the first day.
    start: Time,
    /// From the first value to the end of the last, in seconds.
    period: [i64; 2],
    interval: Interval,
    power_of_ten: i8,
    days: Vec<Totals>,
    /// The values of the first `DETAILED_DAYS`.
    values: Vec<i64>,
}

impl Gathering {
    /// The series begins with the value `index` of its first day.
    pub fn new(first: &Days, index: usize) -> Self {
        Self {
            start: first.start,
            period: [first.time(index).seconds(); 2],
            interval: first.interval,
            power_of_ten: first.power_of_ten,
            days: Vec::new(),
            values: Vec::new(),
        }
    }

    pub fn add(&mut self, days: &Days, part: Range<usize>) {
        let values = &days.values[part];
        for _ in 0..days
            .count
            .min(DETAILED_DAYS.saturating_sub(self.days.len()))
        {
            self.values.extend(values);
        }
        self.days
            .resize(self.days.len() + days.count, Totals::of(values));
        self.period[1] += (days.count * values.len()) as i64 * self.interval.seconds();
    }

    pub fn into_chart(self) -> Chart {
        let step = self.step();
        let mut bars: Vec<Bar> = Vec::new();
        let mut add = |start: Time, seconds: i64, totals: Totals| {
            let end = start.seconds() + seconds;
            let shares_step = |bar: &&mut Bar| {
                Time::from_seconds(bar.start)
                    .is_some_and(|time| step.number_at(time) == step.number_at(start))
            };
            match bars.last_mut().filter(shares_step) {
                Some(bar) => {
                    bar.end = end;
                    bar.totals.add(totals, 1);
                }
                None => bars.push(Bar {
                    start: start.seconds(),
                    end,
                    totals,
                }),
            }
        };
        if let Step::Minutes(minutes) = step {
            // The first bar may lack what lies before the period.
            let (size, width) = ((minutes / self.interval.minutes()) as usize, step.seconds());
            let early = (self.period[0].rem_euclid(width) / self.interval.seconds()) as usize;
            let (first, rest) = self.values.split_at((size - early).min(self.values.len()));
            let start = self
                .start
                .plus_seconds(self.period[0].rem_euclid(86_400) / width * width);
            for (index, group) in (0..).zip([first].into_iter().chain(rest.chunks(size))) {
                add(start.plus_seconds(index * width), width, Totals::of(group));
            }
        } else {
            for (index, &day) in (0..).zip(&self.days) {
                add(self.start.plus_days(index), Step::Days(1).seconds(), day);
            }
        }
        for bar in &mut bars {
            (bar.start, bar.end) = (bar.start.max(self.period[0]), bar.end.min(self.period[1]));
        }
        Chart {
            bars,
            step,
            interval: self.interval,
            power_of_ten: self.power_of_ten,
        }
    }

    /// The shortest usual step that needs no more than `MAX_BARS`.
    fn step(&self) -> Step {
        let own = self.interval.minutes();
        let seconds = self.period[1] - self.period[0];
        [own, 2, 5, 10, 15, 30, 60, 120, 180, 360]
            .into_iter()
            .filter(|minutes| minutes % own == 0 && *minutes < 1440)
            .map(Step::Minutes)
            .chain([Step::Days(1), Step::Months(1)])
            .find(|step| seconds <= MAX_BARS * step.seconds())
            .unwrap_or(Step::Years(1))
    }
}
