//! Whether a point lies where its map can be. The specification sets no bounds, so these are warnings.

use std::ops::RangeInclusive;

use super::report::Report;
use crate::mzk::{Record, layout};

/// Vienna in millimetres of EPSG:31256, with some 20 km to spare on each side.
const EASTINGS: RangeInclusive<i32> = -30_000_000..=40_000_000;
const NORTHINGS: RangeInclusive<i32> = 310_000_000..=375_000_000;
/// The city's own notes on a section, whose fields are defined elsewhere.
const INTERNAL_LAYER: u8 = 99;

pub(super) fn is_near_vienna((easting, northing): (i32, i32)) -> bool {
    EASTINGS.contains(&easting) && NORTHINGS.contains(&northing)
}

/// `corners` are the quasi-nodes of a plan, which enclose all of it (3.1).
#[inline]
pub(super) fn check(record: &Record, corners: Option<[(i32, i32); 2]>, report: &mut Report<'_>) {
    let (easting, northing) = (record.easting_mm, record.northing_mm);
    let (section, message) = match corners {
        _ if record.layer == INTERNAL_LAYER => return,
        _ if (easting, northing) == (0, 0) => (
            "3.10",
            "the point lies at 0, 0, some 340 km south of Vienna".into(),
        ),
        _ if is_near_vienna((northing, easting)) => (
            "3.10",
            "the easting (Y) and the northing (X) look swapped".into(),
        ),
        _ if !is_near_vienna((easting, northing)) => (
            "3.10",
            "the point lies far from Vienna: coordinates are millimetres of EPSG:31256".into(),
        ),
        Some([(west, south), (east, north)]) => {
            let beyond = [
                west - easting,
                easting - east,
                south - northing,
                northing - north,
            ];
            let Some(distance @ 1..) = beyond.into_iter().max() else {
                return;
            };
            let metres = f64::from(distance) / 1000.0;
            (
                "3.1",
                format!("the point lies {metres} m outside the box of its quasi-nodes"),
            )
        }
        None => return,
    };
    report.add(
        layout::EASTING
            .warning(report.line, message)
            .with_section(section),
    );
}
