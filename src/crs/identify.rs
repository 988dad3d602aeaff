//! Finds the registry's system for one that a text has spelled out.

use super::Crs;
use super::registered::{Heights, Identity, Outline};
use crate::error::Error;
use crate::registry::{Datum, System, SystemKind, plain_name};

/// With the name and area of the registry's system, if there is one. `identity` brings the heights.
pub(super) fn build(
    outline: Outline,
    stated: Option<System>,
    name: &str,
    identity: Identity,
) -> Result<Crs, Error> {
    let known = identify(&outline, stated, name)?;
    let has_usual_heights = |it: &System| {
        (identity.height_axis).is_none_or(|axis| {
            !axis.is_depth
                && axis.unit == 1.0
                && (it.kind() != SystemKind::Projected || it.unit() == 1.0)
        })
    };
    let whole = match &identity.heights {
        None => known.filter(has_usual_heights),
        Some(Heights { system, .. }) => (known.zip(*system))
            .and_then(|parts| System::all().find(|it| it.parts() == Some(parts))),
    };
    let mut name = known.map_or_else(|| name.into(), System::name);
    if let Some(heights) = &identity.heights {
        name = format!("{name} + {}", heights.name);
    }
    let identity = Identity {
        name: Some(name),
        whole,
        horizontal: known,
        ..identity
    };
    let mut crs = known
        .and_then(Outline::of)
        .unwrap_or(outline)
        .build(identity)?;
    if crs.identity.datum.is_none() {
        crs.warnings.extend(crs.datum.zero_shift_warning());
    }
    Ok(crs)
}

pub(super) fn unknown_datum_warning(name: &str) -> String {
    format!("the datum {name:?} is none of EPSG's and has no TOWGS84, so no datum shift happens")
}

/// The registry's system with this definition: the one that the text states, or else the current
/// one whose name is most like the text's.
fn identify(
    outline: &Outline,
    stated: Option<System>,
    name: &str,
) -> Result<Option<System>, Error> {
    let definition = outline.definition(None)?;
    let Some(base) = outline.datum.map(Datum::base) else {
        return Ok(None);
    };
    let is_it = |system: &System| {
        let other = (system.datum().base() == base).then(|| Outline::of(*system));
        let other = other
            .flatten()
            .filter(|it| (it.unit / outline.unit - 1.0).abs() < 1e-8);
        let other = other.and_then(|it| it.definition(None).ok());
        other.is_some_and(|other| are_alike(&definition, &other))
    };
    let unlikeness = |system: &System| {
        let own = system.name();
        let is_named = plain_name(&own).eq(plain_name(name));
        let is_spatial = system.kind() == SystemKind::Geographic3d;
        (system.is_deprecated(), is_spatial, !is_named, own.len())
    };
    let search = || System::all().filter(is_it).min_by_key(unlikeness);
    Ok(stated.filter(is_it).or_else(search))
}

/// Word by word, within a millimetre or so.
fn are_alike(one: &str, other: &str) -> bool {
    fn number(word: &str) -> Option<(&str, f64)> {
        let (key, value) = word.split_once('=')?;
        Some((key, value.parse().ok()?))
    }
    let is_alike = |(one, other): (&str, &str)| match (number(one), number(other)) {
        (Some((key, value)), Some((other_key, other_value))) => {
            let tolerance = match key {
                "+x_0" | "+y_0" => 1e-3,
                "+k_0" => 1e-10,
                _ => 1e-8,
            };
            key == other_key && (value - other_value).abs() <= tolerance
        }
        _ => one == other,
    };
    one.split(' ').count() == other.split(' ').count()
        && one.split(' ').zip(other.split(' ')).all(is_alike)
}
