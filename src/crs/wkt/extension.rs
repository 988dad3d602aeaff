//! `EXTENSION["PROJ4", ...]`, by which GDAL adds what WKT 1 cannot say.

use super::Reading;
use super::claim::{Claim, ROUNDING, built, gap, in_words};
use crate::crs::registered::Coordinates;
use crate::crs::{Crs, Shift, names};
use crate::error::Error;
use crate::registry::{Conversion, Datum};

pub(super) enum Winner {
    Text(Reading),
    Extension(Box<Crs>),
}

/// The extension counts, as in GDAL. Where the text or its claim is the same map, that is taken,
/// since it knows its datum.
pub(super) fn weigh(
    words: &str,
    mut text: Result<Reading, Error>,
    claims: &[Claim],
) -> Result<Winner, Error> {
    let mut crs = match names::read_definition(words) {
        Ok(crs) => crs,
        Err(error) => return Err(error.within("the PROJ4 extension")),
    };
    let sphere = crs.frame.ellipsoid;
    let is_web_mercator =
        crs.entry.name == c"merc" && sphere.is_sphere() && sphere.a == 6_378_137.0;
    let mut is_only_a_mark = false;
    if let Ok(Reading { outline, .. }) = &mut text
        && let Coordinates::Projected(Conversion {
            method: method @ (9804 | 9805 | 1024),
            ..
        }) = &mut outline.coordinates
        && is_web_mercator
    {
        (*method, is_only_a_mark) = (1024, true);
    }
    let own = text.as_ref().ok().and_then(|it| built(&it.outline));
    let distance = own.as_ref().map(|own| gap(own, &crs, None));
    let conflict = |winner: &str| {
        let distance = in_words(distance.filter(|it| *it > ROUNDING)?);
        Some(format!(
            "the text's parameters lie {distance} from its PROJ4 extension; {winner}"
        ))
    };
    let adds_shift = crs.names_grids()
        || !is_web_mercator
            && crs.datum.shift != Shift::Unknown
            && own.as_ref().is_none_or(|own| {
                own.datum.shift == Shift::Unknown
                    || words.contains("towgs84=") && own.datum.shift != crs.datum.shift
            });
    let claimed = claims.iter().find(|claim| claim.gap_to(&crs) <= ROUNDING);
    match (text, claimed) {
        (Ok(mut text), _)
            if !adds_shift && (is_only_a_mark || conflict("").is_none() && own.is_some()) =>
        {
            text.warnings.extend(conflict("the parameters are used"));
            return Ok(Winner::Text(text));
        }
        (_, Some(claim)) if !crs.names_grids() && (claim.is_by_code || !adds_shift) => {
            return Ok(Winner::Text(Reading {
                outline: claim.outline.clone(),
                warnings: Vec::from_iter(conflict("the extension is used")),
            }));
        }
        (Ok(Reading { outline, .. }), _) if crs.datum.shift == Shift::Unknown => {
            let fits = |datum: &Datum| datum.ellipsoid().is_like(&crs.datum.ellipsoid);
            if let Some(datum) = outline.datum.filter(fits).zip(own.as_ref()) {
                (crs.identity.datum, crs.datum) = (Some(datum.0.base()), datum.1.datum.clone());
            }
        }
        _ => {}
    }
    crs.warnings.extend(conflict("the extension is used"));
    if let (Some(claim), None) = (claims.first(), claimed) {
        let difference = format!(
            "its PROJ4 extension lies {} from it",
            in_words(claim.gap_to(&crs))
        );
        crs.warnings
            .push(claim.warning(&difference, "the extension is used"));
    }
    Ok(Winner::Extension(Box::new(crs)))
}
