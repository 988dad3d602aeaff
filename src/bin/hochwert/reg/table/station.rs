//! What the rows of one station reveal: its interval and its resolution.

use hochwert::reg::{Header, Interval, Kind, MAX_DAYS, MAX_YEARS, Time};

use super::cells::{MAX_PLACES, Value};
use super::spool::Queue;

pub struct Station {
    pub name: String,
    pub first_line: u64,
    pub queue: Queue,
    /// The first and the latest time.
    period: Option<[Time; 2]>,
    rows: i64,
    /// The greatest common divisor of the steps between rows, in seconds.
    step: i64,
    written_places: u32,
    /// The places up to the last digit that is not zero.
    needed_places: u32,
    lowest: i64,
    highest: i64,
}

impl Station {
    pub fn new(name: &str, first_line: u64) -> Self {
        Self {
            name: name.into(),
            first_line,
            queue: Queue::default(),
            period: None,
            rows: 0,
            step: 0,
            written_places: 0,
            needed_places: 0,
            lowest: 0,
            highest: 0,
        }
    }

    /// `interval` is the one that the user gave, if any.
    pub fn add_time(&mut self, time: Time, interval: Option<Interval>) -> Result<(), String> {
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
        let mut step = time.seconds() - previous.seconds();
        if step < 0 {
            return Err(format!("the time goes backward: {time} follows {previous}"));
        } else if step == 0 && self.rows > 0 {
            return Err(format!("the time {time} is doubled"));
        }
        while step != 0 {
            (self.step, step) = (step, self.step % step);
        }
        self.rows += 1;
        Ok(())
    }

    pub fn add_value(&mut self, value: &Value) {
        self.written_places = self.written_places.max(value.places);
        while value.units % unit(self.needed_places) != 0 {
            self.needed_places += 1;
        }
        self.lowest = self.lowest.min(value.units);
        self.highest = self.highest.max(value.units);
    }

    pub fn has_negative_values(&self) -> bool {
        self.lowest < 0
    }

    pub fn header(&self, kind: Kind, interval: Option<Interval>) -> Result<Header, String> {
        let interval = interval.map_or_else(|| self.evident_interval(), Ok)?;
        let mut header = Header::new(&self.name, kind, interval);
        // As many places as are written, less any trailing zeros that would not fit REG's I5.
        let fits = |places: &u32| {
            self.highest / unit(*places) <= 99_999 && self.lowest / unit(*places) > -9999
        };
        let places = (self.needed_places..=self.written_places)
            .rfind(fits)
            .unwrap_or(self.needed_places);
        if self.highest.max(-self.lowest) / unit(places) >= 10_i64.pow(15) {
            return Err("the values need more than the limit of 15 digits: round them".into());
        }
        header.power_of_ten = -(places as i8);
        Ok(header)
    }

    fn evident_interval(&self) -> Result<Interval, String> {
        let advice = "give the interval with --input-interval";
        let (Some([first, _]), 1..) = (self.period, self.step) else {
            return Err(format!(
                "it has a single row: check its spelling, or {advice}"
            ));
        };
        let interval = Interval::all()
            .find(|interval| interval.seconds() == self.step)
            .ok_or_else(|| {
                let minutes = self.step as f64 / 60.0;
                format!(
                    "the times step by {minutes:.2} min, which is no interval of REG/MD: {advice}"
                )
            })?;
        require_raster(first, first, interval).map(|()| interval)
    }

    /// How many intervals of the station's days have no row.
    pub fn absent_rows(&self, interval: Interval) -> i64 {
        let days = self.period.map_or(0, |[first, last]| {
            last.day_number() - first.day_number() + 1
        });
        days * interval.per_day() as i64 - self.rows
    }
}

/// The last of so many decimal places, in the units of `Value`.
pub fn unit(places: u32) -> i64 {
    10_i64.pow(MAX_PLACES - places)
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
