//! The units and axes of a well-known text.

use super::tree::{Node, fault};
use crate::error::Error;

/// What a parameter without a unit of its own counts in.
#[derive(Clone, Copy)]
pub(super) struct Units {
    pub(super) degrees: f64,
    pub(super) metres: f64,
}

/// Texts round their factors, and the exact one keeps 9° from becoming 9.000000000000002°.
fn exact(unit: &Node, scale: f64, known: &[f64]) -> Result<f64, Error> {
    let factor = unit.number(1)? * scale;
    if factor <= 0.0 {
        return Err(fault(format_args!(
            "the unit {} is not positive",
            unit.name()
        )));
    }
    let is_near = |it: &f64| (factor / it - 1.0).abs() < 1e-8;
    Ok(known.iter().copied().find(is_near).unwrap_or(factor))
}

pub(super) fn degrees_of(unit: &Node) -> Result<f64, Error> {
    exact(unit, 1_f64.to_degrees(), &[1.0, 0.9])
}

pub(super) fn metres_of(unit: &Node) -> Result<f64, Error> {
    exact(unit, 1.0, &[1200.0 / 3937.0])
}

/// The unit of a system's coordinates, which WKT 2 may put into each axis.
pub(super) fn unit_of<'a>(system: &'a Node) -> Option<&'a Node<'a>> {
    const UNITS: &str = "UNIT ANGLEUNIT LENGTHUNIT";
    (system.child(UNITS)).or_else(|| system.child("AXIS")?.child(UNITS))
}

/// As `+axis` names them, by the rule of the registry: the easting first wherever there is one.
pub(super) fn axes_of(system: &Node) -> Option<&'static str> {
    let mut axes = system.all("AXIS").filter_map(|axis| axis.values.get(1));
    let directions = [axes.next()?, axes.next()?].map(|it| it.to_ascii_lowercase());
    Some(match directions.each_ref().map(String::as_str) {
        ["west", "south"] => "wsu",
        ["south", "west"] => "swu",
        ["west", "north"] | ["north", "west"] => "wnu",
        ["east", "south"] | ["south", "east"] => "esu",
        // Around a pole, both axes run north or south.
        _ => "enu",
    })
}
