//! The header records, and their checks, for both forms of the file.

use crate::error::Error;
use crate::grid::contents::Header;
use crate::grid::lattice::{Extent, Lattice};
use crate::grid::model::MAX_SUBGRIDS;

pub(super) const RECORDS_PER_HEADER: i64 = 11;

/// Delivers the values of header records one after the other.
pub(super) trait HeaderRecords {
    /// Moves to the next record, and returns the rest of it if it starts with one of `keys`.
    fn text(&mut self, keys: &[&str]) -> Result<String, Error>;
    fn integer(&mut self, key: &str) -> Result<i64, Error>;
    fn real_by(&mut self, keys: &[&str]) -> Result<f64, Error>;
    /// The line or byte of the record that was read last.
    fn place(&self) -> String;

    fn real(&mut self, key: &str) -> Result<f64, Error> {
        self.real_by(&[key])
    }

    fn fault(&self, key: &str, what: impl std::fmt::Display) -> Error {
        Error::grid(format!("record {key} at {}: {what}", self.place()))
    }
}

/// `GS_TYPE`: the unit of bounds, spacings and shifts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    Seconds,
    Minutes,
    Degrees,
}

impl Unit {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Seconds => "SECONDS",
            Self::Minutes => "MINUTES",
            Self::Degrees => "DEGREES",
        }
    }

    pub(super) fn arc_seconds(self) -> f64 {
        match self {
            Self::Seconds => 1.0,
            Self::Minutes => 60.0,
            Self::Degrees => 3600.0,
        }
    }
}

/// The header of the file.
#[derive(Clone, Debug)]
pub(super) struct Overview {
    pub(super) unit: Unit,
    pub(super) header: Header,
}

impl Overview {
    /// Also returns the number of subgrids.
    pub(super) fn read(records: &mut impl HeaderRecords) -> Result<(Self, usize), Error> {
        for key in ["NUM_OREC", "NUM_SREC"] {
            let count = records.integer(key)?;
            // Some writers leave NUM_SREC at 0, and PROJ does not look at it.
            if count != RECORDS_PER_HEADER && (key, count) != ("NUM_SREC", 0) {
                return Err(records.fault(
                    key,
                    format_args!("{count}, where NTv2 has {RECORDS_PER_HEADER}"),
                ));
            }
        }
        let count = records.integer("NUM_FILE")?;
        if !(1..=MAX_SUBGRIDS as i64).contains(&count) {
            return Err(records.fault(
                "NUM_FILE",
                format_args!("{count} subgrids; 1 to {MAX_SUBGRIDS} are possible"),
            ));
        }
        let name = records.text(&["GS_TYPE"])?;
        let unit = [Unit::Seconds, Unit::Minutes, Unit::Degrees]
            .into_iter()
            .find(|unit| name.eq_ignore_ascii_case(unit.name()))
            .ok_or_else(|| {
                records.fault(
                    "GS_TYPE",
                    format_args!("{name:?} is not SECONDS, MINUTES or DEGREES"),
                )
            })?;
        let header = Header {
            version: records.text(&["VERSION"])?,
            source_system: records.text(&["SYSTEM_F", "DATUM_F"])?,
            target_system: records.text(&["SYSTEM_T", "DATUM_T"])?,
            source_axes: [records.real("MAJOR_F")?, records.real("MINOR_F")?],
            target_axes: [records.real("MAJOR_T")?, records.real("MINOR_T")?],
        };
        Ok((Self { unit, header }, count as usize))
    }
}

/// The header of a subgrid. The lattice stands for its bounds, spacings and count.
#[derive(Clone, Debug)]
pub(super) struct SubgridHeader {
    pub(super) name: String,
    pub(super) parent: Option<String>,
    pub(super) created: String,
    pub(super) updated: String,
    pub(super) lattice: Lattice,
}

impl SubgridHeader {
    pub(super) fn read(records: &mut impl HeaderRecords, unit: Unit) -> Result<Self, Error> {
        let name = records.text(&["SUB_NAME"])?;
        let parent = records.text(&["PARENT"])?;
        let (created, updated) = (records.text(&["CREATED"])?, records.text(&["UPDATED"])?);
        let (south, north) = read_bounds(records, "S_LAT", "N_LAT")?;
        let (east, west) = read_bounds(records, "E_LONG", "W_LONG")?;
        let rows = read_node_count(records, &["LAT_INC"], north - south)?;
        let columns = read_node_count(records, &["LONG_INC", "LON_INC"], west - east)?;

        let count = records.integer("GS_COUNT")?;
        if count as f64 != rows as f64 * columns as f64 {
            let what =
                format_args!("{count}, but the bounds and spacings give {columns} by {rows} nodes");
            return Err(records.fault("GS_COUNT", what));
        }
        let [west, south, east, north] =
            [-west, south, -east, north].map(|bound| bound * unit.arc_seconds());
        let lattice = Lattice::new(
            Extent {
                west,
                south,
                east,
                north,
            },
            columns,
            rows,
        )
        .map_err(|error| {
            error.within(format_args!("subgrid {name:?}, records S_LAT to GS_COUNT"))
        })?;
        let is_root = parent.is_empty() || parent.eq_ignore_ascii_case("NONE");
        Ok(Self {
            name,
            parent: (!is_root).then_some(parent),
            created,
            updated,
            lattice,
        })
    }
}

fn read_bounds(
    records: &mut impl HeaderRecords,
    low_key: &str,
    high_key: &str,
) -> Result<(f64, f64), Error> {
    let (low, high) = (records.real(low_key)?, records.real(high_key)?);
    if low < high && (high - low).is_finite() {
        Ok((low, high))
    } else {
        Err(records.fault(
            high_key,
            format_args!("{high} must be greater than {low_key}, {low}"),
        ))
    }
}

fn read_node_count(
    records: &mut impl HeaderRecords,
    keys: &[&str],
    span: f64,
) -> Result<usize, Error> {
    let spacing = records.real_by(keys)?;
    nodes_along(span, spacing).map_err(|what| records.fault(keys[0], what))
}

/// The number of nodes on a span that the spacing must divide.
pub(in crate::grid) fn nodes_along(span: f64, spacing: f64) -> Result<usize, String> {
    let cells = span / spacing;
    // In degrees, six decimals cannot hold a spacing exactly, and the error adds up.
    let slack = (0.01 + cells * 1e-6 / spacing).min(0.4);
    if spacing > 0.0 && cells > 0.5 && (cells - cells.round()).abs() < slack {
        Ok((cells.round() + 1.0) as usize)
    } else {
        Err(format!("{spacing} does not divide the extent of {span}"))
    }
}

/// What follows `key` at the start of a record.
pub(super) fn after_key<'a>(record: &'a [u8], keys: &[&str]) -> Option<&'a [u8]> {
    keys.iter().find_map(|key| {
        let (start, rest) = record.split_at_checked(key.len())?;
        start.eq_ignore_ascii_case(key.as_bytes()).then_some(rest)
    })
}

/// Said when another subgrid stands where the end record should.
pub(super) fn surplus_subgrid(place: &str, count: usize) -> Error {
    Error::grid(format!(
        "record NUM_FILE counts {count} subgrids, but another starts at {place}"
    ))
}
