//! What a user can settle about a table of coordinates.

use std::str::FromStr;

use crate::table::angle::AngleFormat;
use crate::table::cells::Separator;
use crate::table::head::Column;
use crate::table::number::DecimalMark;

/// The flags of `hochwert transform`, by which messages name these fields. By default all is found
/// from the table.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// For each point of a row, its easting, its northing and perhaps its height.
    pub columns: Vec<Vec<Column>>,
    /// What parts the cells.
    pub separator: Option<Separator>,
    /// The other mark then parts thousands.
    pub decimal_mark: Option<DecimalMark>,
    /// How many lines are copied unseen.
    pub skip: u64,
    /// Of the results, up to 15; of their seconds or minutes if they have those.
    pub decimals: Option<u8>,
    /// How results in degrees are written.
    pub angles: AngleFormat,
    /// Which UTM eastings have the zone in front, as in 32399340.6.
    pub zone_prefix: Option<ZonePrefix>,
    /// Where a row gives its UTM zone or Gauss-Krüger strip.
    pub zone_column: ZoneColumn,
    /// Accept points far outside the area of a system.
    pub allow_distant: bool,
    /// What narrows the choice of operations, such as an accuracy, a grid or an epoch.
    pub operation: crate::Options,
}

/// The side of a transformation on which UTM eastings have the zone in front.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ZonePrefix {
    /// Those that are read. One without it is still accepted.
    Input,
    /// Those that are written.
    Output,
    /// Both.
    Both,
}

/// The column of the zone or strip.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum ZoneColumn {
    /// One that is called `Zone`, `UTM-Zone`, `Streifen` or the like, if there is one.
    #[default]
    ByName,
    /// This one.
    Given(Column),
    /// None, whatever the header says.
    None,
}

impl FromStr for ZoneColumn {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "none" => Ok(Self::None),
            _ => text.parse().map(Self::Given),
        }
    }
}
