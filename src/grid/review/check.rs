//! Finds what is suspect in a grid that can be read.

use super::survey::{Peak, Survey, difference, node_place, spacing};
use super::words::{short, subgrid_title};
use crate::error::Error;
use crate::grid::file::{GridFile, Subgrid};

/// In degrees: 3 cm, for bounds that were rounded.
const SLACK: f64 = 3e-7;
/// Beyond this share of the spacing a change is no datum shift, and slows the inverse.
const MAX_SLOPE: f64 = 0.1;
/// In arc seconds: 3 cm.
const MAX_SEAM: f64 = 0.001;

impl GridFile {
    /// Reads every node, and returns [`GridFile::warnings`] and one more for each hole, spike, and
    /// subgrid that leaves its parent, overlaps a sibling or jumps at its edge. The wording may
    /// change. Fails if a part of the file cannot be used.
    pub fn check(&self) -> Result<Vec<String>, Error> {
        let mut warnings = self.warnings().to_vec();
        for index in 0..self.subgrids().len() {
            let (survey, title) = (Survey::of(self, index)?, subgrid_title(self, index));
            let findings = [
                holes(&survey),
                spike(&survey),
                overhang(self, index),
                overlap(self, index),
                seam(self, index),
            ];
            let found = findings.into_iter().flatten();
            warnings.extend(found.map(|finding| format!("{title}: {finding}")));
        }
        Ok(warnings)
    }
}

fn located(peak: &Peak) -> String {
    let [longitude, latitude] = peak.place.map(|degrees| short(degrees, 6));
    format!("at longitude {longitude}°, latitude {latitude}°")
}

fn holes(survey: &Survey) -> Option<String> {
    let holes = survey.holes;
    (holes > 0).then(|| format!("no value at {holes} of the nodes; points beside them fail"))
}

fn spike(survey: &Survey) -> Option<String> {
    let steepest = &survey.steepest;
    (steepest.value > MAX_SLOPE).then(|| {
        format!(
            "the shift changes by {:.0} % of the distance between two nodes {}",
            steepest.value * 100.0,
            located(steepest)
        )
    })
}

fn overhang(grid: &GridFile, index: usize) -> Option<String> {
    let child = &grid.subgrids()[index];
    let parent = &grid.subgrids()[child.parent?];
    let reach = [
        parent.west - child.west,
        parent.south - child.south,
        child.east - parent.east,
        child.north - parent.north,
    ];
    let reaches_out = reach.iter().any(|&degrees| degrees > SLACK);
    reaches_out.then(|| "it reaches beyond its parent".into())
}

fn overlap(grid: &GridFile, index: usize) -> Option<String> {
    let subgrid = &grid.subgrids()[index];
    let is_rival = |other: &Subgrid| {
        other.parent == subgrid.parent
            && other.east.min(subgrid.east) - other.west.max(subgrid.west) > SLACK
            && other.north.min(subgrid.north) - other.south.max(subgrid.south) > SLACK
    };
    let rival = grid.subgrids()[..index].iter().position(is_rival)?;
    Some(format!(
        "it overlaps {}, which wins there",
        subgrid_title(grid, rival)
    ))
}

/// Compares the shift at each node of a child's edge with the shift just outside.
fn seam(grid: &GridFile, index: usize) -> Option<String> {
    let child = &grid.subgrids()[index];
    child.parent?;
    let (last_column, last_row) = (child.columns - 1, child.rows - 1);
    let [across, up] = spacing(child).map(|degrees| degrees * 1e-4);
    let south_and_north = (0..child.columns)
        .flat_map(|column| [(column, 0, [0.0, -up]), (column, last_row, [0.0, up])]);
    let west_and_east = (0..child.rows)
        .flat_map(|row| [(0, row, [-across, 0.0]), (last_column, row, [across, 0.0])]);

    let mut jump = Peak::default();
    for (column, row, [east, north]) in south_and_north.chain(west_and_east) {
        let [longitude, latitude] = node_place(child, column, row);
        if let Ok(inside) = grid.shift_at(longitude, latitude)
            && let Ok(outside) = grid.shift_at(longitude + east, latitude + north)
        {
            jump.include(difference(inside, outside), || [longitude, latitude]);
        }
    }
    (jump.value > MAX_SEAM).then(|| {
        format!(
            "the shift jumps by {:.4}\" across its edge {}",
            jump.value,
            located(&jump)
        )
    })
}
