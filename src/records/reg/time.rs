//! Times on the calendar, with no time zone.

use std::fmt;

use jiff::SignedDuration;
use jiff::civil::{Date, date};

const EPOCH: Date = date(1970, 1, 1);
const SECONDS_PER_DAY: i64 = 86_400;

/// A time of the Gregorian calendar in the years 1 to 9999. It has no time zone, so every day
/// has 24 hours. It prints as `2004-02-25T00:05:00`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(i64);

impl Time {
    const EARLIEST: i64 = -62_135_596_800;
    const LATEST: i64 = Self::END_OF_CALENDAR - 1;
    /// The second at which the year 9999 is over.
    pub(super) const END_OF_CALENDAR: i64 = 253_402_300_800;

    /// `None` if there is no such date or time of day.
    #[inline]
    pub fn new(
        year: i32,
        month: i32,
        day: i32,
        hour: i32,
        minute: i32,
        second: i32,
    ) -> Option<Self> {
        let date = Date::new(
            year.try_into().ok()?,
            month.try_into().ok()?,
            day.try_into().ok()?,
        )
        .ok()?;
        let on_clock =
            (0..24).contains(&hour) && [minute, second].iter().all(|n| (0..60).contains(n));
        (year >= 1 && on_clock).then(|| {
            let clock = (hour * 60 + minute) * 60 + second;
            Self(date.duration_since(EPOCH).as_secs() + i64::from(clock))
        })
    }

    /// The time so many seconds after 1970-01-01T00:00:00, or `None` outside the calendar.
    pub fn from_seconds(seconds: i64) -> Option<Self> {
        (Self::EARLIEST..=Self::LATEST)
            .contains(&seconds)
            .then_some(Self(seconds))
    }

    /// Seconds since 1970-01-01T00:00:00.
    #[inline]
    pub fn seconds(self) -> i64 {
        self.0
    }

    /// A later or earlier time. It stops at the ends of the calendar.
    #[must_use]
    pub fn plus_seconds(self, seconds: i64) -> Self {
        Self(
            self.0
                .saturating_add(seconds)
                .clamp(Self::EARLIEST, Self::LATEST),
        )
    }

    /// The same time of day on another day. It stops at the ends of the calendar.
    #[must_use]
    pub fn plus_days(self, days: i64) -> Self {
        self.plus_seconds(days.saturating_mul(SECONDS_PER_DAY))
    }

    /// The midnight that begins a day, counted from 1970-01-01.
    pub(super) fn from_day_number(day: i64) -> Self {
        Self(0).plus_days(day)
    }

    /// Days since 1970-01-01.
    #[inline]
    pub fn day_number(self) -> i64 {
        self.0.div_euclid(SECONDS_PER_DAY)
    }

    /// Seconds since midnight.
    #[inline]
    pub fn second_of_day(self) -> i64 {
        self.0.rem_euclid(SECONDS_PER_DAY)
    }

    /// Year, month and day.
    pub fn date(self) -> [i32; 3] {
        let date = self.civil_date();
        [date.year().into(), date.month().into(), date.day().into()]
    }

    /// Hour, minute and second.
    pub fn clock(self) -> [i32; 3] {
        let second = self.second_of_day() as i32;
        [second / 3600, second / 60 % 60, second % 60]
    }

    /// The date alone: `2004-02-25`.
    pub fn date_text(self) -> String {
        let [year, month, day] = self.date();
        format!("{year:04}-{month:02}-{day:02}")
    }

    /// The number of days of this time's month.
    pub fn days_in_month(self) -> i32 {
        self.civil_date().days_in_month().into()
    }

    fn civil_date(self) -> Date {
        EPOCH.saturating_add(SignedDuration::from_hours(24 * self.day_number()))
    }
}

impl fmt::Display for Time {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [hour, minute, second] = self.clock();
        let date = self.date_text();
        write!(formatter, "{date}T{hour:02}:{minute:02}:{second:02}")
    }
}
