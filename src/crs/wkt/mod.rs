//! Well-known text: WKT 1 as GDAL and Esri write it, and WKT 2.
//!
//! The text's own numbers count. Its codes and names serve to find the datum, and with that the
//! registry's operations, and to notice numbers that do not mean what they seem to.

mod claim;
mod datum;
mod extension;
mod projection;
mod tree;
mod units;
mod world_maps;

pub(super) use tree::{MAX_BYTES, fault};

use super::registered::{Coordinates, Identity, Outline};
use super::{Crs, identify};
use crate::error::Error;
use crate::registry::{Conversion, Datum};
use claim::Claim;
use datum::{DATUMS, StatedShift};
use tree::Node;
use units::{Units, axes_of, degrees_of, height_axis_of, metres_of, unit_of};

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
    read_with(text, false)
}

/// For a registry's own text, which needs no check against what it calls itself.
pub(super) fn read_trusted(text: &str) -> Result<Crs, Error> {
    read_with(text, true)
}

fn read_with(text: &str, is_trusted: bool) -> Result<Crs, Error> {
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
    let (heights, height_axis) = match vertical.map(unbound).transpose()? {
        Some((node, _)) if node.is(VERTICAL) => {
            datum::heights(node).map(|(heights, axis)| (heights, Some(axis)))?
        }
        Some((node, _)) => return Err(unsupported(node)),
        None => (None, height_axis_of(horizontal)?),
    };

    let claims = if is_trusted {
        Vec::new()
    } else {
        Claim::all_in(horizontal)
    };
    let mut reading = read_horizontal(horizontal, bound);
    if let Ok(reading) = &mut reading {
        claim::respell(&mut reading.outline, horizontal, &claims);
        if claims.is_empty() && claim::leaves_axes_open(&reading.outline, horizontal) {
            reading.warnings.push(
                "the text does not say how Krovak's axes run: they are taken as south and west, \
                 as in EPSG:5513; GIS data mostly have those of EPSG:5514"
                    .into(),
            );
        }
    }
    let Reading {
        outline,
        mut warnings,
    } = match horizontal.extension("PROJ4") {
        Some(words) => match extension::weigh(words, reading, &claims)? {
            extension::Winner::Text(reading) => reading,
            extension::Winner::Extension(mut crs) => {
                let warning = "the text's heights are ignored beside its PROJ4 extension";
                crs.warnings.extend(height_axis.map(|_| warning.into()));
                return Ok(*crs);
            }
        },
        // The code stands in for a projection that we cannot read from the text.
        None => reading.or_else(|error| claim::stand_in(&claims, error))?,
    };
    let (outline, claimed) = claim::check(outline, &claims, &mut warnings)?;
    let identity = Identity {
        heights,
        height_axis,
        ..Identity::default()
    };
    let mut crs = identify::build(outline, claimed, horizontal.name(), identity)?;
    crs.warnings.append(&mut warnings);
    if crs.identity.datum.is_none() && crs.datum.shift == super::Shift::Unknown {
        let base = horizontal.child(BASES).unwrap_or(horizontal);
        let name = base.required(DATUMS)?.name();
        crs.warnings.push(identify::unknown_datum_warning(name));
    }
    Ok(crs)
}

/// A horizontal system as a text has it, and what was doubtful in that.
struct Reading {
    outline: Outline,
    warnings: Vec<String>,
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

fn read_horizontal(system: &Node, bound: Option<&Node>) -> Result<Reading, Error> {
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
    let datum::Footing {
        known,
        shift,
        warning,
    } = datum::footing(base, system, bound)?;
    let mut outline = Outline {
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
    };
    let mut warnings = Vec::from_iter(warning);
    // Before EPSG had a method for the web's Mercator, programs put it on a sphere of its own.
    if let Coordinates::Projected(Conversion {
        method: method @ (9804 | 9805 | 9841 | 1024),
        parameters,
    }) = &mut outline.coordinates
        && figure == [6_378_137.0, 0.0]
        && parameters
            .iter()
            .all(|it| matches!(it, (8823, 0.0) | (8805, 1.0)) || !matches!(it.0, 8823 | 8805))
        && shift.as_ref().is_none_or(StatedShift::is_none)
    {
        *method = 1024;
        let wgs84 = Datum::wgs84();
        (outline.datum, outline.figure, outline.shift) = (Some(wgs84), wgs84.figure(), None);
        warnings.clear();
    }
    Ok(Reading { outline, warnings })
}
