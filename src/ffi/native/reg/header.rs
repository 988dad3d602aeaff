//! Times and headers as plain structs.

use std::ffi::{c_char, c_int};

use super::bad_argument;
use crate::ffi::boundary::fill_c_buffer;
use crate::ffi::native::call::{Failure, HW_OK, call, hw_error, output, required};
use crate::reg::{Dialect, Header, Interval, Kind, Position, Time};

/// `N`: the depth of rain in each interval.
pub const HW_REG_RAIN: c_int = 0;
/// `Q`: discharge.
pub const HW_REG_DISCHARGE: c_int = 1;
/// `WST`: water level.
pub const HW_REG_WATER_LEVEL: c_int = 2;

/// The header gives no position.
pub const HW_REG_NO_POSITION: c_int = 0;
/// `GKK`: Gauss-Krueger easting, with its strip number, and northing in metres.
pub const HW_REG_GAUSS_KRUEGER: c_int = 1;
/// `GEO`: longitude and latitude in decimal degrees.
pub const HW_REG_GEOGRAPHIC: c_int = 2;

/// A `power_of_ten` for writing: the format's usual one (-2 up to 15 minutes, -1 above), or the
/// nearest to it that holds all values.
pub const HW_REG_AUTOMATIC_POWER: c_int = 99;

/// A time of the Gregorian calendar, with no time zone. All zero means "none".
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct hw_reg_time {
    /// 1 to 9999.
    pub year: c_int,
    /// 1 to 12.
    pub month: c_int,
    /// 1 to 31.
    pub day: c_int,
    /// 0 to 23.
    pub hour: c_int,
    /// 0 to 59.
    pub minute: c_int,
    /// 0 to 59.
    pub second: c_int,
}

impl From<Option<Time>> for hw_reg_time {
    fn from(time: Option<Time>) -> Self {
        time.map_or_else(Self::default, |time| {
            let ([year, month, day], [hour, minute, second]) = (time.date(), time.clock());
            Self {
                year,
                month,
                day,
                hour,
                minute,
                second,
            }
        })
    }
}

impl hw_reg_time {
    pub(super) fn to_time(self) -> Result<Time, Failure> {
        let Self {
            year,
            month,
            day,
            hour,
            minute,
            second,
        } = self;
        Time::new(year, month, day, hour, minute, second).ok_or_else(|| {
            bad_argument(format!("`start` is {year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}, which does not exist"))
        })
    }
}

/// A station and its series. For writing, fill it with zeros and set at least `station`,
/// `interval`, `power_of_ten` and `start`. A text ends at a NUL or with its array, and trailing
/// blanks are ignored.
#[repr(C)]
pub struct hw_reg_header {
    /// Easting in metres or longitude in degrees, as `position_system` says.
    pub x: f64,
    /// Northing in metres or latitude in degrees.
    pub y: f64,
    /// Of the ground, in metres above sea level, if `has_height` is not 0.
    pub height: f64,
    /// The number of values. Set by `hw_reg_get_header` alone.
    pub value_count: usize,
    /// The number of days without any record. Set by `hw_reg_get_header` alone.
    pub absent_days: usize,
    /// When the first interval begins. The streaming reader leaves it zero.
    pub start: hw_reg_time,
    /// The first day that the file announces. Not used for writing.
    pub declared_first: hw_reg_time,
    /// The last day that the file announces. Not used for writing.
    pub declared_last: hw_reg_time,
    /// `HW_REG_RAIN`, `HW_REG_DISCHARGE` or `HW_REG_WATER_LEVEL`.
    pub kind: c_int,
    /// In minutes: 1, 2, 3, 5, 10, 15, 20, 30, 60, 120, 180, 240, 360, 720 or 1440.
    pub interval: c_int,
    /// The file stores values in steps of ten to this power, -9 to 9. Arrays of values are
    /// always in `unit` itself.
    pub power_of_ten: c_int,
    /// `HW_REG_NO_POSITION`, `HW_REG_GAUSS_KRUEGER` or `HW_REG_GEOGRAPHIC`.
    pub position_system: c_int,
    /// Whether `height` is given.
    pub has_height: c_int,
    /// 1 if the file is SMUSI's relative of the format. Not used for writing.
    pub is_smusi: c_int,
    /// 0 to 9.
    pub comment_count: c_int,
    /// The short name: up to four characters, or five digits.
    pub station: [c_char; 28],
    /// The full name. Up to 30 characters can be written.
    pub name: [c_char; 128],
    /// Up to 10 characters can be written. Rain is written as `mm/IB`.
    pub unit: [c_char; 64],
    /// Up to 60 characters each can be written.
    pub comments: [[c_char; 256]; 9],
}

impl From<&Header> for hw_reg_header {
    fn from(header: &Header) -> Self {
        let [x, y] = header.position.map_or([0.0; 2], Position::coordinates);
        let comment = |index: usize| header.comments.get(index).map_or("", String::as_str);
        Self {
            x,
            y,
            height: header.height.unwrap_or(0.0),
            value_count: 0,
            absent_days: 0,
            start: None.into(),
            declared_first: header.declared_first.into(),
            declared_last: header.declared_last.into(),
            kind: match header.kind {
                Kind::Rain => HW_REG_RAIN,
                Kind::Discharge => HW_REG_DISCHARGE,
                Kind::WaterLevel => HW_REG_WATER_LEVEL,
            },
            interval: header.interval.minutes() as c_int,
            power_of_ten: header.power_of_ten.into(),
            position_system: match header.position {
                None => HW_REG_NO_POSITION,
                Some(Position::GaussKrueger { .. }) => HW_REG_GAUSS_KRUEGER,
                Some(Position::Geographic { .. }) => HW_REG_GEOGRAPHIC,
            },
            has_height: header.height.is_some().into(),
            is_smusi: (header.dialect == Dialect::Smusi).into(),
            comment_count: header.comments.len() as c_int,
            station: to_buffer(&header.station),
            name: to_buffer(&header.name),
            unit: to_buffer(&header.unit),
            comments: std::array::from_fn(|index| to_buffer(comment(index))),
        }
    }
}

impl hw_reg_header {
    /// With `HW_REG_AUTOMATIC_POWER` the result has the usual power of ten.
    pub(super) fn to_header(&self) -> Result<Header, Failure> {
        let kind = match self.kind {
            HW_REG_RAIN => Kind::Rain,
            HW_REG_DISCHARGE => Kind::Discharge,
            HW_REG_WATER_LEVEL => Kind::WaterLevel,
            other => return Err(out_of_range("kind", other)),
        };
        let station = from_buffer(&self.station, "station")?;
        let mut header = Header::new(&station, kind, interval(self.interval)?);
        if self.power_of_ten != HW_REG_AUTOMATIC_POWER {
            header.power_of_ten = power_of_ten(self.power_of_ten)?;
        }
        header.name = from_buffer(&self.name, "name")?;
        header.unit = from_buffer(&self.unit, "unit")?;
        header.position = self.position()?;
        header.height = (self.has_height != 0).then_some(self.height);
        let comments = usize::try_from(self.comment_count)
            .ok()
            .and_then(|count| self.comments.get(..count));
        for comment in comments.ok_or_else(|| out_of_range("comment_count", self.comment_count))? {
            header.comments.push(from_buffer(comment, "comments")?);
        }
        Ok(header)
    }

    pub(super) fn position(&self) -> Result<Option<Position>, Failure> {
        Ok(Some(match self.position_system {
            HW_REG_NO_POSITION => return Ok(None),
            HW_REG_GAUSS_KRUEGER => Position::GaussKrueger {
                easting: self.x,
                northing: self.y,
            },
            HW_REG_GEOGRAPHIC => Position::Geographic {
                longitude: self.x,
                latitude: self.y,
            },
            other => return Err(out_of_range("position_system", other)),
        }))
    }
}

pub(super) fn interval(minutes: c_int) -> Result<Interval, Failure> {
    Interval::new(minutes.into()).map_err(bad_argument)
}

pub(super) fn power_of_ten(power: c_int) -> Result<i8, Failure> {
    i8::try_from(power)
        .ok()
        .filter(|power| Header::POWERS_OF_TEN.contains(power))
        .ok_or_else(|| out_of_range("power_of_ten", power))
}

fn out_of_range(field: &str, value: c_int) -> Failure {
    bad_argument(format!("`{field}` is {value}, which is out of range"))
}

pub(super) fn to_buffer<const SIZE: usize>(text: &str) -> [c_char; SIZE] {
    let mut buffer = [0; SIZE];
    fill_c_buffer(&mut buffer, text);
    buffer
}

fn from_buffer(buffer: &[c_char], field: &str) -> Result<String, Failure> {
    let bytes = buffer
        .iter()
        .map(|c| c.to_ne_bytes()[0])
        .take_while(|&byte| byte != 0);
    let text = String::from_utf8(bytes.collect())
        .map_err(|_| bad_argument(format!("`{field}` is not UTF-8")))?;
    Ok(text.trim_end().into())
}

/// Gives the time at which the value `index`, counted from 0, begins: the header's `start` plus
/// `index` intervals.
///
/// # Safety
/// `header` is filled in. `time` is writable, and no part of the header.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_time_at(
    header: *const hw_reg_header,
    index: usize,
    time: *mut hw_reg_time,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            let header = required(header, "header")?;
            let (start, width) = (
                header.start.to_time()?,
                interval(header.interval)?.seconds(),
            );
            let later = i64::try_from(index)
                .ok()
                .and_then(|index| index.checked_mul(width)?.checked_add(start.seconds()))
                .and_then(Time::from_seconds)
                .ok_or_else(|| bad_argument("`index` lies beyond the year 9999"))?;
            output(time, "time")?.write(Some(later).into());
            Ok(HW_OK)
        })
    }
}
