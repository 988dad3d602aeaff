//! The units and axes of a well-known text.

use super::tree::{Node, fault};
use crate::crs::registered::HeightAxis;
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

/// The third axis of a geographic or projected system. Esri gives its unit as LINUNIT.
pub(super) fn height_axis_of(system: &Node) -> Result<Option<HeightAxis>, Error> {
    let is_vertical = |axis: &&Node| runs(axis, "up") || runs(axis, "down");
    let axis = system.all("AXIS").find(is_vertical);
    let own_unit = axis.and_then(|it| it.child("LENGTHUNIT UNIT"));
    let unit = match (own_unit.or(system.child("LINUNIT")), axis) {
        (Some(unit), _) => metres_of(unit)?,
        (None, Some(_)) if system.is(super::PROJECTED) => {
            unit_of(system).map_or(Ok(1.0), metres_of)?
        }
        (None, Some(_)) => 1.0,
        (None, None) => return Ok(None),
    };
    let is_depth = axis.is_some_and(|it| runs(it, "down"));
    Ok(Some(HeightAxis { unit, is_depth }))
}

pub(super) fn runs(axis: &Node, direction: &str) -> bool {
    (axis.values.get(1)).is_some_and(|it| it.eq_ignore_ascii_case(direction))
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
