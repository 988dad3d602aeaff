//! What the header records (Kennsätze) say about a station and its series.

use std::fmt;
use std::ops::RangeInclusive;

use super::unit::{RainUnit, Scale};
use super::{Interval, Position, Time};

/// The kind of data (Datenart).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// `N`: the depth of precipitation in each interval.
    Rain,
    /// `Q`: discharge.
    Discharge,
    /// `WST`: water level.
    WaterLevel,
}

impl Kind {
    /// The code in the header: `N`, `Q` or `WST`.
    pub fn code(self) -> &'static str {
        match self {
            Self::Rain => "N",
            Self::Discharge => "Q",
            Self::WaterLevel => "WST",
        }
    }

    /// The kind with this code, in upper or lower case.
    pub fn from_code(code: &str) -> Option<Self> {
        [Self::Rain, Self::Discharge, Self::WaterLevel]
            .into_iter()
            .find(|kind| kind.code().eq_ignore_ascii_case(code))
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Rain => "rain",
            Self::Discharge => "discharge",
            Self::WaterLevel => "water level",
        })
    }
}

/// The formats that share the ending `.reg`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// The MD format (Massendatenformat).
    Md,
    /// SMUSI's rain series: three free lines, then hours of five-minute values.
    Smusi,
}

/// The description of one station's series.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Header {
    /// The short name that begins every record: up to four characters, or DWD's five digits.
    pub station: String,
    /// The full name of the station.
    pub name: String,
    /// Where the station stands.
    pub position: Option<Position>,
    /// The height of the ground in metres above sea level (m NN).
    pub height: Option<f64>,
    /// What was measured.
    pub kind: Kind,
    /// The unit of the values: as the file spells it, or `mm/IB` if they were converted.
    pub unit: String,
    /// The file's own unit of rain, such as `mm/h`, if reading has converted the values.
    pub converted_from: Option<String>,
    /// The width of an interval.
    pub interval: Interval,
    /// What the stored integers are multiplied by.
    pub power_of_ten: i8,
    /// The first day that the header announces. A writer takes it from the values instead.
    pub declared_first: Option<Time>,
    /// The last day that the header announces. A writer takes it from the values instead.
    pub declared_last: Option<Time>,
    /// The comment records, or SMUSI's free lines.
    pub comments: Vec<String>,
    /// The format that was read. A writer always writes MD.
    pub dialect: Dialect,
}

impl Header {
    /// The powers of ten that are read and written.
    pub const POWERS_OF_TEN: RangeInclusive<i8> = -9..=9;
    /// The most comment records of a station.
    pub const MAX_COMMENTS: usize = 9;
    /// The characters that a comment record holds.
    pub const COMMENT_WIDTH: usize = 60;
    /// The unit that the specification prescribes for rain: millimetres per interval.
    pub(super) const RAIN_UNIT: &str = "mm/IB";

    /// A header with the specification's usual resolution: hundredths up to 15 minutes, tenths
    /// above.
    pub fn new(station: &str, kind: Kind, interval: Interval) -> Self {
        let unit = if kind == Kind::Rain {
            Self::RAIN_UNIT
        } else {
            ""
        };
        Self {
            station: station.into(),
            name: String::new(),
            position: None,
            height: None,
            kind,
            unit: unit.into(),
            converted_from: None,
            interval,
            power_of_ten: if interval.minutes() <= 15 { -2 } else { -1 },
            declared_first: None,
            declared_last: None,
            comments: Vec::new(),
            dialect: Dialect::Md,
        }
    }

    /// Whether this is rain in millimetres per interval, however the unit is spelled.
    pub fn is_rain_depth(&self) -> bool {
        let is_depth = |unit: RainUnit| unit.scale(self.interval).is_one();
        self.kind == Kind::Rain && RainUnit::parse(&self.unit).is_some_and(is_depth)
    }

    /// Makes this the header of its rain in millimetres per interval, and returns what turns the
    /// stored integers into those.
    pub(super) fn convert_from(&mut self, unit: RainUnit) -> Scale {
        let scale = unit.scale(self.interval);
        let room = i32::from(self.power_of_ten - Self::POWERS_OF_TEN.start());
        let most = room.min(Scale::MAX_EXTRA_PLACES as i32);
        let places = (0..most)
            .find(|&places| scale.shifted(places).is_exact_for(1))
            .unwrap_or(most);
        self.power_of_ten -= places as i8;
        self.converted_from = Some(std::mem::replace(&mut self.unit, Self::RAIN_UNIT.into()));
        scale.shifted(places)
    }

    /// Seconds from midnight to the start of a day's first interval: the reading time of daily
    /// values, and otherwise 0.
    pub(super) fn day_start(&self) -> i64 {
        match self.declared_first {
            Some(first) if self.interval.is_daily() => first.second_of_day(),
            _ => 0,
        }
    }
}
