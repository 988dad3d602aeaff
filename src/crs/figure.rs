//! Reads the ellipsoid and the units of a definition.

use crate::error::{Code, Error};
use crate::geodesy::angle::MAX_LATITUDE;
use crate::geodesy::dms::{leading_number, parse_number};
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::tables;
use crate::math::polynomial;
use crate::parameters::Parameters;

pub(crate) fn read_ellipsoid(parameters: &Parameters) -> Result<Ellipsoid, Error> {
    let (size_key, ellipsoid) = match parameters.number("R")? {
        Some(radius) => ("R", Ellipsoid::sphere(radius)),
        None => ("a", read_axis_and_shape(parameters)?),
    };
    if ellipsoid.a > 0.0 {
        Ok(ellipsoid)
    } else {
        Err(parameters.error(size_key, Code::NoMajorAxis))
    }
}

fn read_axis_and_shape(parameters: &Parameters) -> Result<Ellipsoid, Error> {
    let named = match parameters.text("ellps") {
        Some(name) => tables::ellipsoid(name)
            .ok_or_else(|| parameters.error("ellps", Code::UnknownEllipsoid))?,
        None => [""; 4],
    };
    // A parameter of the definition, or else of the named ellipsoid.
    let value = |key: &str| -> Result<Option<f64>, Error> {
        let in_table = || {
            named
                .iter()
                .find_map(|cell| cell.strip_prefix(key)?.strip_prefix('='))
        };
        Ok(parameters
            .number(key)?
            .or_else(|| Some(leading_number(in_table()?.as_bytes())?.0)))
    };

    let a = value("a")?.unwrap_or(0.0);
    // PROJ.4's ranking: it lets a named ellipsoid's `rf` beat the definition's own `b`.
    for key in ["es", "e", "rf", "f", "b"] {
        let Some(shape) = value(key)? else { continue };
        let ellipsoid = match key {
            "es" => Ellipsoid { a, e2: shape },
            "e" => Ellipsoid {
                a,
                e2: shape * shape,
            },
            "rf" if shape == 0.0 => {
                return Err(parameters.error(key, Code::ZeroReciprocalFlattening));
            }
            "rf" => Ellipsoid::from_flattening(a, shape.recip()),
            "f" => Ellipsoid::from_flattening(a, shape),
            // Without `a`, any `b` is the longer axis.
            _ if a < 0.0 || a == 0.0 && shape == 0.0 => break,
            _ => Ellipsoid {
                a,
                e2: 1.0 - (shape / a).powi(2),
            },
        };
        return match ellipsoid.e2 {
            ..0.0 => Err(parameters.error(key, Code::NegativeEccentricity)),
            0.0..1.0 => as_sphere_if_asked(parameters, ellipsoid),
            _ => Err(parameters.error(key, Code::EccentricityIsOne)),
        };
    }
    as_sphere_if_asked(parameters, Ellipsoid::sphere(a))
}

/// The sphere of equal area or volume, or with a mean of the axes or of the radii of curvature.
fn as_sphere_if_asked(parameters: &Parameters, ellipsoid: Ellipsoid) -> Result<Ellipsoid, Error> {
    let (e2, b) = (ellipsoid.e2, ellipsoid.axis_ratio());
    let sphere = |ratio: f64| Ok(Ellipsoid::sphere(ellipsoid.a * ratio));
    // The first two are series that end at e⁶, as in PROJ.4.
    for (key, ratio) in [
        (
            "R_A",
            polynomial(e2, &[1.0, -1.0 / 6.0, -17.0 / 360.0, -67.0 / 3024.0]),
        ),
        (
            "R_V",
            polynomial(e2, &[1.0, -1.0 / 6.0, -5.0 / 72.0, -55.0 / 1296.0]),
        ),
        ("R_a", (1.0 + b) / 2.0),
        ("R_g", b.sqrt()),
        ("R_h", 2.0 * b / (1.0 + b)),
    ] {
        if parameters.flag(key)? {
            return sphere(ratio);
        }
    }
    for key in ["R_lat_a", "R_lat_g"] {
        let Some(latitude) = parameters.angle(key)? else {
            continue;
        };
        if latitude.abs() > MAX_LATITUDE {
            return Err(parameters.error(key, Code::BadRadiusLatitude));
        }
        let w_squared = ellipsoid.w_squared(latitude.sin());
        let normal = w_squared.sqrt().recip();
        let meridional = normal * (1.0 - e2) / w_squared;
        return sphere(if key == "R_lat_a" {
            (normal + meridional) / 2.0
        } else {
            (normal * meridional).sqrt()
        });
    }
    Ok(ellipsoid)
}

/// Metres per unit, by name or else as a number or a fraction.
pub(crate) fn read_unit(
    parameters: &Parameters,
    name_key: &str,
    length_key: &str,
) -> Result<Option<f64>, Error> {
    let length = match parameters.text(name_key) {
        Some(name) => tables::find(&tables::UNITS, name)
            .ok_or_else(|| parameters.error(name_key, Code::UnknownUnit))?[1],
        None => match parameters.text(length_key) {
            Some(length) => length,
            None => return Ok(None),
        },
    };
    let (numerator, denominator) = length.split_once('/').unwrap_or((length, "1"));
    match parse_number(numerator).zip(parse_number(denominator)) {
        Some((numerator, denominator)) if (numerator / denominator).is_normal() => {
            Ok(Some(numerator / denominator))
        }
        _ => Err(parameters.error(length_key, Code::BadNumber)),
    }
}
