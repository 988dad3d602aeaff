//! Warnings of parameters that have no effect, which PROJ.4 drops in silence.

use super::datum::parse_helmert;
use crate::geodesy::tables;
use crate::parameters::Parameter;

/// Notes for other programs, which definitions often carry.
const REMARKS: [&str; 4] = ["title", "type", "wktext", "no_defs"];

const COMMON_KEYS: [&str; 24] = [
    "nadgrids",
    "geoidgrids",
    "towgs84",
    "datum",
    "ellps",
    "units",
    "vunits",
    "to_meter",
    "vto_meter",
    "lon_0",
    "lat_0",
    "lat_1",
    "lat_2",
    "lat_ts",
    "lon_wrap",
    "x_0",
    "y_0",
    "k_0",
    "zone",
    "south",
    "axis",
    "over",
    "init",
    "no_defs",
];

/// Looks at the first `given` parameters: those that the user wrote.
pub(crate) fn warnings(parameters: &[(Parameter, bool)], given: usize) -> Vec<String> {
    let in_effect = |key: &str| {
        parameters
            .iter()
            .find(|(other, used)| *used && other.key() == key)
    };
    let warning = |parameter: &Parameter| {
        let key = parameter.key();
        let reason = match in_effect(key) {
            Some((first, _)) if first.text() == parameter.text() => return None,
            Some((first, _)) => format!(": {first} comes first"),
            None if REMARKS.contains(&key) => return None,
            None if key == "towgs84" => ": +nadgrids takes precedence".into(),
            None if COMMON_KEYS.contains(&key) => String::new(),
            None => {
                likely_meant(key).map_or(String::new(), |meant| format!(" (did you mean {meant}?)"))
            }
        };
        Some(format!("{parameter} has no effect{reason}"))
    };
    let unused = parameters[..given].iter().filter(|(_, used)| !used);
    unused
        .filter_map(|(parameter, _)| warning(parameter))
        .chain(defeated_datum(parameters, given))
        .collect()
}

/// An init entry's own shift comes before the one that the user's `+datum` appends.
fn defeated_datum(parameters: &[(Parameter, bool)], given: usize) -> Option<String> {
    let place = |key| {
        let is_in_effect = |(other, used): &(Parameter, bool)| *used && other.key() == key;
        parameters.iter().position(is_in_effect)
    };
    let datum = &parameters[place("datum").filter(|&place| place < given)?].0;
    let shift = place("nadgrids").or_else(|| place("towgs84"));
    let shift = &parameters[shift.filter(|&place| place >= given)?].0;
    let wanted = Parameter::new(tables::find(&tables::DATUMS, datum.value())?[1]);
    let is_same = shift.text() == wanted.text()
        || matches!([shift, &wanted].map(parse_helmert), [Ok(one), Ok(other)] if one == other);
    (!is_same).then(|| {
        let remedy = match shift.key() == wanted.key() {
            true => format!(" (add {wanted})"),
            false => String::new(),
        };
        format!("{datum} does not set the shift: the init entry's {shift} comes first{remedy}")
    })
}

/// The common key that differs by case, one letter, or two neighbouring letters.
fn likely_meant(key: &str) -> Option<&'static str> {
    let typed = key.to_ascii_lowercase().into_bytes();
    let differing = |known: &[u8]| {
        let start = typed.iter().zip(known).take_while(|(a, b)| a == b).count();
        let (typed, known) = (&typed[start..], &known[start..]);
        let end = typed
            .iter()
            .rev()
            .zip(known.iter().rev())
            .take_while(|(a, b)| a == b)
            .count();
        typed.len().max(known.len()) - end
    };
    let (distance, meant) = COMMON_KEYS
        .into_iter()
        .map(|known| (differing(known.as_bytes()), known))
        .min()?;
    (distance <= 1 || distance == 2 && typed.len() > 4).then_some(meant)
}
