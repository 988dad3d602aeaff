//! Well-known text: WKT 1 as GDAL and Esri write it, and WKT 2.
//!
//! The text's own numbers count. Its codes and names serve to find the datum, and with that the
//! registry's operations.

mod datum;
mod projection;
mod tree;
mod units;

pub(super) use tree::MAX_BYTES;

use super::Crs;
use super::registered::{Coordinates, Heights, Identity, Outline};
use crate::error::Error;
use crate::files::SystemFiles;
use crate::registry::{Conversion, Datum, System, SystemKind, plain_name};
use datum::{DATUMS, StatedShift};
use tree::{Node, fault};
use units::{Units, axes_of, degrees_of, metres_of, unit_of};

const GEODETIC: &str = "GEOGCS GEOCCS GEOGCRS GEOGRAPHICCRS GEODCRS GEODETICCRS";
const PROJECTED: &str = "PROJCS PROJCRS PROJECTEDCRS";
const VERTICAL: &str = "VERT_CS VERTCS VERTCRS VERTICALCRS";

/// Whether it begins with a keyword and a bracket.
pub(super) fn is_wkt(text: &str) -> bool {
    let rest = text.trim_start_matches(|it: char| it.is_ascii_alphabetic() || it == '_');
    let keyword = &text[..text.len() - rest.len()];
    // Round brackets are allowed, but a name such as "NAD83(HARN)" has them too.
    let is_system = ["CS", "CRS"].iter().any(|end| keyword.ends_with(end));
    let rest = rest.trim_start();
    !keyword.is_empty() && (rest.starts_with('[') || is_system && rest.starts_with('('))
}

pub(super) fn read(text: &str) -> Result<Crs, Error> {
    let roots = tree::parse(text)?;
    let parts = match &roots[..] {
        [compound] if compound.is("COMPD_CS COMPOUNDCRS") => &compound.children,
        _ => &roots,
    };
    let mut systems = parts
        .iter()
        .filter(|it| it.keyword.to_ascii_uppercase().ends_with('S'));
    let first = systems
        .next()
        .ok_or_else(|| fault("it holds no coordinate reference system"))?;
    let (horizontal, bound) = unbound(first)?;
    let vertical = systems.next().or(horizontal.child(VERTICAL));
    let heights = match vertical.map(unbound).transpose()? {
        Some((node, _)) if node.is(VERTICAL) => datum::heights(node)?,
        Some((node, _)) => return Err(unsupported(node)),
        None => None,
    };

    let stated = horizontal.code().and_then(System::find);
    let extension = horizontal.all("EXTENSION").find(|it| it.name() == "PROJ4");
    let spelled = extension.and_then(|it| it.values.get(1).copied());
    let is_web_mercator = spelled.is_some_and(|words| {
        ["+proj=merc", "+a=6378137", "+b=6378137"]
            .iter()
            .all(|it| words.contains(it))
    });
    if let Some(words) = spelled.filter(|_| !is_web_mercator && stated.is_none()) {
        return Crs::from_definition(words, &SystemFiles);
    }
    let mut outline = match (outline(horizontal, bound), stated.and_then(Outline::of)) {
        (Ok(outline), _) if spelled.is_none() || is_web_mercator => outline,
        // The code stands in for a projection that we cannot read from the text.
        (_, Some(registered)) => registered,
        (outline, None) => outline?,
    };
    if let Coordinates::Projected(Conversion { method, .. }) = &mut outline.coordinates
        && is_web_mercator
    {
        *method = 1024;
    }

    if let Some(registered) = stated.and_then(Outline::of) {
        complete(&mut outline, &registered, horizontal);
    }

    let known = identify(&outline, stated, horizontal.name())?;
    let whole = match (&heights, known) {
        (None, _) => known,
        (Some(Heights { system, .. }), _) => (known.zip(*system))
            .and_then(|parts| System::all().find(|it| it.parts() == Some(parts))),
    };
    let mut name = known.map_or_else(|| horizontal.name().into(), System::name);
    if let Some(heights) = &heights {
        name = format!("{name} + {}", heights.name);
    }
    let identity = Identity {
        name: Some(name),
        whole,
        horizontal: known,
        datum: None,
        heights,
    };
    let mut crs = known
        .and_then(Outline::of)
        .unwrap_or(outline)
        .build(identity)?;
    if crs.identity.datum.is_none() && crs.datum.shift == super::Shift::Unknown {
        let base = horizontal.child(BASES).unwrap_or(horizontal);
        let name = base.required(DATUMS)?.name();
        crs.warnings.push(format!(
            "the WKT's datum {name:?} is none of EPSG's and has no TOWGS84, so no datum shift happens"
        ));
    }
    if let Some(stated) = stated.filter(|&it| known != Some(it)) {
        let (code, name) = (stated.code(), stated.name());
        crs.warnings.push(format!(
            "the WKT calls itself EPSG:{code} ({name}) but differs from it; its own numbers are used"
        ));
    }
    Ok(crs)
}

/// Takes from the system that a text states what WKT 1 cannot say, or leaves out.
fn complete(outline: &mut Outline, registered: &Outline, text: &Node) {
    if text.child("AXIS").is_none() {
        outline.axes = registered.axes;
    }
    if let (Coordinates::Projected(own), Coordinates::Projected(full)) =
        (&mut outline.coordinates, &registered.coordinates)
        && matches!((own.method, full.method), (9820, 1027) | (9835, 9834))
    {
        own.method = full.method;
    }
}

const BASES: &str = "GEOGCS BASEGEOGCRS BASEGEODCRS";

fn unsupported(node: &Node) -> Error {
    fault(format_args!(
        "{} is not supported here: give a geographic, geocentric or projected system, with or \
         without a vertical one",
        node.keyword
    ))
}

/// The system within a BOUNDCRS, and that wrapping.
fn unbound<'a>(node: &'a Node<'a>) -> Result<(&'a Node<'a>, Option<&'a Node<'a>>), Error> {
    if !node.is("BOUNDCRS") {
        return Ok((node, None));
    }
    let inner = node.required("SOURCECRS")?.children.first();
    Ok((
        inner.ok_or_else(|| fault("SOURCECRS is empty"))?,
        Some(node),
    ))
}

fn outline(system: &Node, bound: Option<&Node>) -> Result<Outline, Error> {
    let is_projected = system.is(PROJECTED);
    if !is_projected && !system.is(GEODETIC) || system.child("DERIVINGCONVERSION").is_some() {
        return Err(unsupported(system));
    }
    let base = match is_projected {
        true => system.required(BASES)?,
        false => system,
    };
    let is_cartesian = |cs: &Node| cs.name().eq_ignore_ascii_case("Cartesian");
    let has_lengths = system.is("GEOCCS") || system.child("CS").is_some_and(is_cartesian);
    let metres = || unit_of(system).map_or(Ok(1.0), metres_of);
    let degrees = || unit_of(base).map_or(Ok(1.0), degrees_of);
    let (coordinates, unit) = if is_projected {
        let units = Units {
            degrees: degrees()?,
            metres: metres()?,
        };
        (projection::read(system, units)?, units.metres)
    } else if has_lengths {
        (Coordinates::Geocentric, metres()?)
    } else {
        (Coordinates::Geographic, degrees()?)
    };

    let figure = datum::figure(base)?;
    let known = datum::geodetic(base, system, figure);
    let shift = match bound {
        Some(bound) => Some(StatedShift::in_bound_system(bound)?),
        None => StatedShift::in_datum(base.required(DATUMS)?)?,
    };
    let shift = shift.filter(|shift| known.is_none_or(|datum| !shift.is_stock_for(datum)));
    Ok(Outline {
        axes: match &coordinates {
            Coordinates::Projected(conversion) => {
                axes_of(system).unwrap_or(conversion.usual_axes())
            }
            Coordinates::Geocentric => "enu",
            _ => axes_of(system).unwrap_or("enu"),
        },
        coordinates,
        figure: known.map_or(figure, Datum::figure),
        prime_meridian: datum::prime_meridian(base, known)?,
        unit,
        datum: known.filter(|_| shift.is_none()),
        shift: shift.as_ref().map(StatedShift::word),
    })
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
