//! What the rows of one station reveal: its interval and its resolution.

use super::options::Stamps;
use super::values::{MAX_PLACES, Value, unit};
use crate::reg::unit::{RainUnit, Scale};
use crate::reg::{Header, Interval, Kind, MAX_DAYS, MAX_YEARS, Time};

/// What a file says of a series beside its rows.
#[derive(Clone, Default)]
pub struct Description {
    pub station: String,
    pub name: String,
    /// The name of what was measured, such as `Niederschlag`.
    pub quantity: String,
    pub unit: String,
    pub interval: Option<Interval>,
    pub stamps: Option<Stamps>,
    /// Its format leaves `stamps` open, though programs differ.
    pub has_doubtful_stamps: bool,
    pub is_running_total: bool,
    /// The number that means missing.
    pub missing: Option<f64>,
    pub comments: Vec<String>,
}

/// The times of a station's rows.
#[derive(Default)]
pub struct Times {
    /// The first and the latest.
    pub period: Option<[Time; 2]>,
    pub rows: i64,
    /// The greatest common divisor of the steps between rows, and the least step, in seconds.
    step: i64,
    least_step: i64,
    /// The steps that a value lasts through: their number, and their sum in seconds.
    held: [i64; 2],
}

impl Times {
    /// `interval` is the one that is known beforehand, if any.
    pub fn add(
        &mut self,
        time: Time,
        is_held: bool,
        interval: Option<Interval>,
    ) -> Result<(), String> {
        let [first, previous] = self.period.unwrap_or([time; 2]);
        if time.day_number() - first.day_number() >= MAX_DAYS {
            return Err(format!(
                "from {first} to {time} the series spans more than the limit of {MAX_YEARS} years"
            ));
        }
        if let Some(interval) = interval {
            require_raster(time, first, interval)?;
        }
        self.period = Some([first, time]);
        let step = time.seconds() - previous.seconds();
        if step < 0 {
            return Err(format!("the time goes backward: {time} follows {previous}"));
        } else if step == 0 && self.rows > 0 {
            return Err(format!("the time {time} is doubled"));
        }
        self.step = common_divisor(self.step, step);
        self.least_step = if self.rows > 1 {
            self.least_step.min(step)
        } else {
            step
        };
        if is_held {
            self.held = [self.held[0] + 1, self.held[1] + step];
        }
        self.rows += 1;
        Ok(())
    }

    pub fn evident_interval(&self) -> Result<Interval, String> {
        let advice = "give the interval with --input-interval";
        let (Some([first, _]), 1..) = (self.period, self.step) else {
            return Err(format!(
                "it has a single row: check its spelling, or {advice}"
            ));
        };
        if self.least_step >= 28 * 86_400 {
            return Err(format!(
                "its rows lie a month or more apart, and no interval of REG/MD is longer than a \
                 day; if they are single values, {advice}"
            ));
        }
        let interval = Interval::all().find(|interval| interval.seconds() == self.step);
        let interval = interval.ok_or_else(|| {
            let minutes = self.step as f64 / 60.0;
            format!("the times step by {minutes:.2} min, which is no interval of REG/MD: {advice}")
        })?;
        require_raster(first, first, interval).map(|()| interval)
    }

    /// How many intervals between the first row and the last have no value of their own.
    pub fn absent_between(&self, interval: Interval) -> i64 {
        let span = self
            .period
            .map_or(0, |[first, last]| last.seconds() - first.seconds());
        (span - self.held[1]) / interval.seconds() + self.held[0] + 1 - self.rows
    }
}

fn common_divisor(mut divisor: i64, mut number: i64) -> i64 {
    if divisor != 0 && number % divisor == 0 {
        return divisor;
    }
    while number != 0 {
        (divisor, number) = (number, divisor % number);
    }
    divisor
}

/// Intervals begin at midnight, and daily ones at the time of day of the first.
fn require_raster(time: Time, first: Time, interval: Interval) -> Result<(), String> {
    let day_start = if interval.is_daily() {
        first.second_of_day()
    } else {
        0
    };
    match (time.second_of_day() - day_start) % interval.seconds() {
        0 => Ok(()),
        _ => Err(format!("no interval of {interval} begins at {time}")),
    }
}

/// The values of a station's rows.
#[derive(Default)]
pub struct Values {
    written_places: u32,
    /// The greatest common divisor of all.
    divisor: i64,
    pub lowest: i64,
    pub highest: i64,
    latest: Option<i64>,
    rises: u64,
    has_fallen: bool,
}

impl Values {
    pub fn add(&mut self, Value { units, places }: Value) {
        self.written_places = self.written_places.max(places);
        self.divisor = common_divisor(self.divisor, units.abs());
        (self.lowest, self.highest) = (self.lowest.min(units), self.highest.max(units));
        let before = self.latest.replace(units).unwrap_or(units);
        self.rises += u64::from(units > before);
        self.has_fallen |= units < before;
    }

    pub fn forget_trend(&mut self) {
        self.rises = 0;
    }

    /// Rain that rises so often without falling once is hardly rain per interval.
    pub fn look_like_a_running_total(&self) -> bool {
        self.rises >= 5 && !self.has_fallen
    }

    /// The header, and what turns the units of a `Value` into its integers.
    pub fn header(
        &self,
        description: &Description,
        (kind, rain_unit): (Kind, Option<RainUnit>),
        interval: Interval,
    ) -> Result<(Header, Scale), String> {
        let scale = rain_unit.map_or(Scale::ONE, |unit| unit.scale(interval));
        let to_places = |places: u32| scale.shifted(places as i32 - MAX_PLACES as i32);
        let own = (0..MAX_PLACES).find(|&places| self.divisor % unit(places) == 0);
        let most = (own.unwrap_or(MAX_PLACES) + Scale::MAX_EXTRA_PLACES).min(MAX_PLACES);
        let needed = (0..most).find(|&places| to_places(places).is_exact_for(self.divisor));
        let needed = needed.unwrap_or(most);
        // As many places as are written, less any trailing zeros that would not fit REG's I5.
        let extremes = |places| [self.lowest, self.highest].map(|it| to_places(places).times(it));
        let fits = |&places: &u32| matches!(extremes(places), [(-9998..), ..=99_999]);
        let places = (needed..=self.written_places).rfind(fits).unwrap_or(needed);
        if extremes(places)
            .iter()
            .any(|extreme| extreme.abs() >= 10_i128.pow(15))
        {
            return Err("the values need more than the limit of 15 digits: round them".into());
        }
        let mut header = Header::new(&description.station, kind, interval);
        header.power_of_ten = -(places as i8);
        (header.name, header.comments) = (description.name.clone(), description.comments.clone());
        if kind != Kind::Rain {
            header.unit = description.unit.clone();
        } else if !scale.is_one() {
            header.converted_from = Some(description.unit.clone());
        }
        Ok((header, to_places(places)))
    }
}
