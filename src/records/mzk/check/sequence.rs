//! Rules for the order of records: locations, layers and running numbers (3.1 to 3.3).

use super::place::is_near_vienna;
use super::report::Report;
use crate::mzk::{Layer, Location, Record, Status, layout};

/// The highest running number, and the most records of one location.
const MAX_RECORDS: u16 = 1999;
const NODE_LAYER: u8 = 1;

#[derive(Default)]
pub(super) struct Sequence {
    location: String,
    is_section: bool,
    /// The records of this location so far; 0 before the first.
    count: u64,
    over_limit: bool,
    start_node: Option<(i32, i32)>,
    /// The quasi-nodes of a plan, once both are read and sound.
    pub corners: Option<[(i32, i32); 2]>,
    layer: u8,
    number: u16,
    line: u64,
    /// Unreadable lines since the last record.
    lost: u64,
}

impl Sequence {
    pub fn lose_record(&mut self) {
        self.lost += 1;
    }

    pub fn check(&mut self, record: &Record, report: &mut Report<'_>) {
        if self.count == 0 || record.location != self.location {
            self.start_location(record, report);
        }
        if self.count == 0 || record.layer != self.layer {
            self.start_layer(record, report);
        }
        // Lost lines may have been the records that seem to be missing.
        let skipped = u64::from(record.number).checked_sub(u64::from(self.number) + 1);
        if skipped.is_none_or(|skipped| skipped > self.lost) {
            let (found, expected) = (record.number, self.number + 1);
            let message = format!("the running number is {found:04}, and {expected:04} is due");
            report.error(layout::NUMBER, message);
        }
        self.count += 1;
        if self.count <= 2 {
            if self.lost == 0 {
                self.check_node(record, report);
            } else {
                self.count = 2;
            }
        }
        self.check_limit(record, report);
        (self.number, self.line, self.lost) = (record.number, report.line, 0);
    }

    pub fn end_location(&mut self, report: &mut Report<'_>) {
        if self.count == 1 && self.start_node.is_some() && self.lost == 0 {
            let message = "the location ends after its start node, without the end node";
            report.add(layout::LOCATION.error(self.line, message));
        }
    }

    fn start_location(&mut self, record: &Record, report: &mut Report<'_>) {
        self.end_location(report);
        let location = &record.location;
        if location.is_empty() {
            report.error(layout::LOCATION, "the location is missing");
        } else if location.starts_with(' ') {
            report.error(layout::LOCATION, "the location is not left-aligned");
        } else if *location < self.location {
            let message = format!(
                "location {location:?} is out of order after {:?}",
                self.location
            );
            report.error_in("3.2", layout::LOCATION, message);
        }
        *self = Self {
            location: location.clone(),
            is_section: matches!(Location::parse(location), Location::Section { .. }),
            lost: self.lost,
            ..Self::default()
        };
    }

    fn start_layer(&mut self, record: &Record, report: &mut Report<'_>) {
        let (number, before) = (record.layer, self.layer);
        if number < before {
            let message = format!("layer {number:02} is out of order after layer {before:02}");
            report.error(layout::LAYER, message);
        }
        match Layer::find(number) {
            None => report.warning(layout::LAYER, format!("layer {number:02} is unknown")),
            Some(layer) if layer.side.is_some() && !self.is_section => {
                let message = format!(
                    "layer {number:02} assigns a side of the street, but the location is no RBW section"
                );
                report.error_in("3.1", layout::LAYER, message);
            }
            Some(layer) if layer.status == Status::Withdrawn => {
                let message = format!("layer {number:02} is not for new deliveries");
                report.warning(layout::LAYER, message);
            }
            Some(_) => {}
        }
        (self.layer, self.number) = (number, 0);
    }

    fn check_node(&mut self, record: &Record, report: &mut Report<'_>) {
        let (rank, name, code) = match self.count {
            1 => ("first", "start", "53"),
            _ => ("second", "end", "54"),
        };
        if record.layer != NODE_LAYER || record.code != code {
            let field = match record.layer {
                NODE_LAYER => layout::CODE,
                _ => layout::LAYER,
            };
            let message = format!(
                "the {rank} record of a location must be its {name} node: layer 01, code {code}"
            );
            return report.error_in("3.1", field, message);
        }
        let (easting, northing) = (record.easting_mm, record.northing_mm);
        match self.start_node {
            None => self.start_node = Some((easting, northing)),
            Some((west, south)) if !self.is_section && (easting < west || northing < south) => {
                let message = "the quasi-nodes must be the lower left and the upper right corner";
                report.error_in("3.1", layout::EASTING, message);
            }
            Some(start) => {
                let corners = [start, (easting, northing)];
                let is_box = !self.is_section && corners.into_iter().all(is_near_vienna);
                self.corners = is_box.then_some(corners);
            }
        }
    }

    fn check_limit(&mut self, record: &Record, report: &mut Report<'_>) {
        if !self.over_limit && self.count.max(record.number.into()) > MAX_RECORDS.into() {
            self.over_limit = true;
            let message = format!(
                "location {:?} goes beyond {MAX_RECORDS} records and must be split",
                self.location
            );
            report.error(layout::NUMBER, message);
        }
    }
}
