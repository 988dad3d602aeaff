//! Checks a text against the systems that its code or its name claims, by projecting points.

use super::tree::{self, Node};
use super::{Reading, read_horizontal};
use crate::crs::esri::{self, Code};
use crate::crs::registered::{Coordinates, Identity, Outline, deprecation, label};
use crate::crs::{Crs, Kind};
use crate::error::Error;
use crate::geodesy::block::Block;
use crate::registry::{Datum, System, plain_name};

/// In metres. Up to here, two texts differ by the rounding of their numbers.
pub(super) const ROUNDING: f64 = 0.005;
/// In metres. A name promises less than a code: programs give it to their own rounded copies.
const LEEWAY_OF_NAMES: f64 = 0.25;

const WEB_MERCATOR: u32 = 3857;
/// Names that it had before EPSG took it in, in lower case without punctuation.
const WEB_MERCATOR_NAMES: &str = "googlemapsglobalmercator googlemercator wgs84googlemercator \
    popularvisualisationcrsmercator sphericalmercator wgs84sphericalmercator webmercator \
    wgs84webmercator wgs1984webmercator pseudomercator wgs84simplemercator";

/// A system that a text says it is.
pub(super) struct Claim {
    pub(super) label: String,
    pub(super) outline: Outline,
    system: Option<System>,
    pub(super) is_by_code: bool,
}

impl Claim {
    /// That of its code, or else those of its name: several systems may share one.
    pub(super) fn all_in(text: &Node) -> Vec<Self> {
        let coded = (text.code().map(Code::Epsg)).or(text.code_of("ESRI").map(Code::Esri));
        if let Some(claim) = coded.and_then(|code| Self::of(code, true)) {
            return vec![claim];
        }
        let name = text
            .name()
            .trim_end_matches("(deprecated)")
            .trim_end_matches("_deprecated");
        let plain: Vec<_> = plain_name(name).collect();
        let mut codes = Vec::new();
        if WEB_MERCATOR_NAMES
            .split(' ')
            .any(|it| it.as_bytes() == plain)
        {
            codes.push(Code::Epsg(WEB_MERCATOR));
        } else {
            let is_named = |it: &System| plain_name(&it.name()).eq(plain.iter().copied());
            codes.extend(
                System::all()
                    .filter(is_named)
                    .map(|it| Code::Epsg(it.code())),
            );
            codes.extend(esri::codes_named(name));
        }
        let mut claims: Vec<_> = codes
            .into_iter()
            .filter_map(|it| Self::of(it, false))
            .collect();
        // A projected system is often left with the name of its base.
        let is_projected = text.is(super::PROJECTED);
        claims.retain(|it| {
            is_projected
                != matches!(
                    it.outline.coordinates,
                    Coordinates::Geographic | Coordinates::Geocentric
                )
        });
        claims.sort_by_key(|it| it.system.is_none_or(System::is_deprecated));
        claims
    }

    /// Either authority's codes are found under the other's name too.
    fn of(code: Code, is_by_code: bool) -> Option<Self> {
        let epsg = |code| {
            let system = System::find(code)?;
            Some((label(system), Outline::of(system)?, Some(system)))
        };
        let esri = |code| {
            let system = esri::System::find(code)?;
            let reading = read_horizontal(tree::parse(&system.text).ok()?.first()?, None).ok()?;
            Some((system.label(), reading.outline, None))
        };
        let (label, outline, system) = match code {
            Code::Epsg(3785 | 900_913) => epsg(WEB_MERCATOR),
            Code::Epsg(code) => epsg(code).or_else(|| esri(code)),
            Code::Esri(code) => esri(code).or_else(|| epsg(code)),
        }?;
        Some(Self {
            label,
            outline,
            system,
            is_by_code,
        })
    }

    /// How far apart the two put the same places, in metres.
    pub(super) fn gap_to(&self, other: &Crs) -> f64 {
        built(&self.outline).map_or(f64::INFINITY, |own| gap(&own, other, self.system))
    }

    fn gap_to_outline(&self, other: &Outline) -> f64 {
        built(other).map_or(f64::INFINITY, |other| self.gap_to(&other))
    }

    pub(super) fn warning(&self, difference: &str, outcome: &str) -> String {
        format!(
            "the text calls itself {} but {difference}; {outcome}",
            self.label
        )
    }
}

pub(super) fn built(outline: &Outline) -> Option<Crs> {
    outline.build(Identity::default()).ok()
}

/// The greatest distance, in metres, between the coordinates that two systems give to the same
/// places: in the area of `system`, or else around the origin of `one`. Datums do not count.
pub(super) fn gap(one: &Crs, other: &Crs, system: Option<System>) -> f64 {
    let [longitude, latitude] = match system {
        Some(system) => system.area().bounds().centre().map(f64::to_radians),
        None => [
            one.frame.central_meridian + one.prime_meridian,
            one.frame.origin_latitude,
        ],
    };
    // Off the equator and the meridian, on which different maps agree, and off the poles.
    let latitude = if latitude.abs() < 0.05 {
        0.05
    } else {
        latitude.clamp(-1.5, 1.5)
    };
    let gaps = [[0.01, 0.007], [-0.004, -0.009]].map(|[east, north]| {
        match [one, other].map(|crs| coordinates(crs, [longitude + east, latitude + north])) {
            [Some([x, y]), Some([u, v])] => (x - u).hypot(y - v) * one.frame.unit,
            _ => f64::INFINITY,
        }
    });
    match gaps[0].max(gaps[1]) {
        // Some deprecated systems cannot map their own area.
        f64::INFINITY if system.is_some() => gap(one, other, None),
        greatest => greatest,
    }
}

/// Of a system that is not projected, lengths along the axes of its ellipsoid stand in.
fn coordinates(crs: &Crs, [longitude, latitude]: [f64; 2]) -> Option<[f64; 2]> {
    let place = [longitude - crs.prime_meridian, latitude, 0.0];
    let point = match &crs.kind {
        Kind::Projected(projection) => {
            Block::with_point(place, |block| projection.forward_block(&crs.frame, block)).ok()?
        }
        _ => place.map(|angle| angle * crs.datum.ellipsoid.a / crs.frame.unit),
    };
    let (order, signs) = (crs.axes.order(), crs.axes.signs());
    Some([0, 1].map(|axis| point[order[axis]] * signs[order[axis]]))
}

pub(super) fn in_words(gap: f64) -> String {
    match gap {
        ..10.0 => format!("{gap:.2} m"),
        ..1e4 => format!("{gap:.0} m"),
        ..1e9 => format!("{:.0} km", gap / 1e3),
        _ => "far".into(),
    }
}

fn is_krovak(outline: &Outline) -> bool {
    matches!(&outline.coordinates, Coordinates::Projected(it) if it.method == 9819)
}

/// Krovak's map is in use with two pairs of axes. GDAL tells them by AXIS, and Esri by a rotation.
pub(super) fn leaves_axes_open(outline: &Outline, text: &Node) -> bool {
    let is_turned =
        matches!(&outline.coordinates, Coordinates::Projected(it) if it.given(&[8814]).is_some());
    is_krovak(outline) && !is_turned && text.child("AXIS").is_none()
}

/// Takes from the claimed system what WKT 1 cannot say, or what old programs left out.
pub(super) fn respell(outline: &mut Outline, text: &Node, claims: &[Claim]) {
    let agrees = |outline: &Outline| {
        claims
            .iter()
            .any(|it| it.gap_to_outline(outline) <= LEEWAY_OF_NAMES)
    };
    if !text.is("PROJCS") || agrees(outline) {
        return;
    }
    let has_axes =
        text.child("AXIS").is_some() || is_krovak(outline) && !leaves_axes_open(outline, text);
    for claim in claims {
        let mut other = outline.clone();
        let (Coordinates::Projected(own), Coordinates::Projected(full)) =
            (&mut other.coordinates, &claim.outline.coordinates)
        else {
            continue;
        };
        let has_no_own_name = match (own.method, full.method) {
            (9804 | 9805, 1024) | (9820, 1027) | (9835, 9834) => true,
            (9819, 1041) if !has_axes => true,
            (one, other) if one == other => true,
            // These have got names since, so the text may mean what it says.
            (9812, 9815)
            | (9802, 9803)
            | (9801, 9817)
            | (9806, 9833)
            | (1125, 9831)
            | (9815, 9813) => false,
            _ => continue,
        };
        own.method = full.method;
        if !has_axes {
            other.axes = claim.outline.axes;
        }
        if agrees(&other) || has_no_own_name && built(&other).is_some() {
            *outline = other;
            return;
        }
    }
}

/// The system of the text's code, for a text that cannot be read.
pub(super) fn stand_in(claims: &[Claim], error: Error) -> Result<Reading, Error> {
    let Some(claim) = claims.iter().find(|it| it.is_by_code) else {
        return Err(error);
    };
    Ok(Reading {
        outline: claim.outline.clone(),
        warnings: vec![claim.warning(
            &format!("cannot be checked against it ({error})"),
            "that system is used",
        )],
    })
}

/// The outline to use, and the registry's system if the text is what it claims to be.
pub(super) fn check(
    outline: Outline,
    claims: &[Claim],
    warnings: &mut Vec<String>,
) -> Result<(Outline, Option<System>), Error> {
    let own = outline.build(Identity::default())?;
    let footing = |it: &Outline| (it.datum.map(Datum::base), it.shift.clone());
    let is_on_other_datum = |claim: &Claim| footing(&claim.outline) != footing(&outline);
    let is_other_kind = |claim: &Claim| {
        matches!(claim.outline.coordinates, Coordinates::Geocentric) != own.is_geocentric()
    };
    let measured = claims.iter().map(|claim| (claim, claim.gap_to(&own)));
    let nearest = measured.min_by_key(|(claim, gap)| {
        (
            *gap > LEEWAY_OF_NAMES,
            is_on_other_datum(claim),
            is_other_kind(claim),
            *gap > ROUNDING,
        )
    });
    let Some((claim, gap)) = nearest else {
        return Ok((outline, None));
    };
    let difference = if gap
        > if claim.is_by_code {
            ROUNDING
        } else {
            LEEWAY_OF_NAMES
        }
        || is_other_kind(claim)
    {
        format!("lies {} from it", in_words(gap))
    } else if outline.shift.is_some() && is_on_other_datum(claim) {
        "has a datum shift that is none of EPSG's current ones".into()
    } else if outline.datum.is_some() && is_on_other_datum(claim) {
        "is on another datum".into()
    } else if gap > ROUNDING || is_on_other_datum(claim) {
        return Ok((outline, None));
    } else {
        warnings.extend(claim.system.and_then(deprecation));
        return Ok((claim.outline.clone(), claim.system));
    };
    warnings.push(claim.warning(&difference, "its own numbers are used"));
    Ok((outline, None))
}
