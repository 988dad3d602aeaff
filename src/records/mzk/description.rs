//! A CRS as GIS formats name it: an EPSG code if it has one, and well-known text (OGC 01-009).

use crate::Crs;
use crate::crs::Shift;
use crate::geodesy::dms::parse_angle;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::helmert::Helmert;

/// What an exported file says about its CRS.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CrsDescription {
    /// `EPSG:N`, or else the text that the user gave.
    pub name: String,
    /// The EPSG code, if the CRS was chosen by one or was found to have one.
    pub epsg: Option<i32>,
    /// WKT 1. A projection that it has no common name for is given as a PROJ.4 string in an
    /// `EXTENSION`, which GDAL and PROJ read.
    pub wkt: String,
    /// The unit of projected coordinates.
    pub metres_per_unit: f64,
}

impl CrsDescription {
    /// `crs` is what `text` was read as; `native` tells the MGI datum.
    pub(super) fn new(text: &str, crs: &Crs, native: &Crs) -> Self {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let epsg = (crs.epsg_code().map(|code| code as i32)).or_else(|| stated_code(&text));
        let name = epsg.map_or(text, |code| format!("EPSG:{code}"));
        let title = epsg.map_or("unknown", |_| &name);
        let base = geographic_base(crs, native);
        let method = method(crs).filter(|_| has_plain_coordinates(crs));
        let mut wkt = if crs.is_geographic() {
            format!("GEOGCS[\"{title}\",{base}")
        } else {
            let method = method.as_deref().unwrap_or(r#"PROJECTION["custom_proj4"]"#);
            let unit = crs.frame.unit;
            let unit_name = if unit == 1.0 { "metre" } else { "unknown" };
            format!(
                "PROJCS[\"{title}\",GEOGCS[\"unknown\",{base}],{method},UNIT[\"{unit_name}\",{unit}]"
            )
        };
        if !has_plain_coordinates(crs) || !crs.is_geographic() && method.is_none() {
            wkt += &format!(",EXTENSION[\"PROJ4\",{}]", quoted(&definition(crs)));
        }
        if let Some(code) = epsg {
            wkt += &format!(",AUTHORITY[\"EPSG\",\"{code}\"]");
        }
        Self {
            name,
            epsg,
            wkt: wkt + "]",
            metres_per_unit: crs.frame.unit,
        }
    }
}

/// The code of a text that is no more than `EPSG:N` or `+init=epsg:N`.
fn stated_code(text: &str) -> Option<i32> {
    let text = text.to_ascii_uppercase();
    let code = text
        .trim_start_matches('+')
        .trim_start_matches("INIT=")
        .strip_prefix("EPSG:")?;
    code.trim().parse().ok()
}

/// East and north, from ordinary latitudes and longitudes.
fn has_plain_coordinates(crs: &Crs) -> bool {
    crs.axes.order() == [0, 1, 2]
        && crs.axes.signs() == [1.0; 3]
        && !crs.geocentric_latitudes
        && crs.longitude_centre.is_none()
}

/// The PROJ.4 string, which needs no init file.
fn definition(crs: &Crs) -> String {
    let effective = (crs.parameters.iter()).filter(|(p, used)| *used && p.key() != "init");
    let words: Vec<_> = effective.map(|(p, _)| p.to_string()).collect();
    words.join(" ")
}

/// The content of a `GEOGCS` after its name.
fn geographic_base(crs: &Crs, native: &Crs) -> String {
    let ellipsoid = crs.datum.ellipsoid;
    let inverse_flattening = match ellipsoid.is_sphere() {
        true => 0.0,
        false => tidy((1.0 + ellipsoid.axis_ratio()) / ellipsoid.e2),
    };
    let (datum, shift) = match &crs.datum.shift {
        Shift::Helmert(helmert)
            if *helmert == Helmert::default()
                && ellipsoid.a == Ellipsoid::WGS84.a
                && (ellipsoid.e2 - Ellipsoid::WGS84.e2).abs() < 1e-13 =>
        {
            ("WGS_1984", String::new())
        }
        Shift::Helmert(Helmert(values)) => {
            let is_mgi = crs.datum.is_like(&native.datum);
            let values = values.map(|value| value.to_string()).join(",");
            (
                if is_mgi {
                    "Militar_Geographische_Institut"
                } else {
                    "unknown"
                },
                format!(",TOWGS84[{values}]"),
            )
        }
        Shift::Grids { names, .. } => (
            "unknown",
            format!(",EXTENSION[\"PROJ4_GRIDS\",{}]", quoted(names)),
        ),
        Shift::Unknown => ("unknown", String::new()),
    };
    let (a, meridian) = (ellipsoid.a, degrees(crs.prime_meridian));
    let meridian_name = if meridian == 0.0 {
        "Greenwich"
    } else {
        "unknown"
    };
    format!(
        "DATUM[\"{datum}\",SPHEROID[\"unknown\",{a},{inverse_flattening}]{shift}],\
         PRIMEM[\"{meridian_name}\",{meridian}],UNIT[\"degree\",0.0174532925199433]"
    )
}

/// The projection and its parameters, for those in which Vienna is commonly mapped.
fn method(crs: &Crs) -> Option<String> {
    let frame = &crs.frame;
    let given = |key: &str| (crs.parameters.iter()).find(|(p, used)| *used && p.key() == key);
    let angle = |key: &str| parse_angle(given(key)?.0.value()).map(degrees);
    let (latitude, longitude) = (
        degrees(frame.origin_latitude),
        degrees(frame.central_meridian),
    );
    let origin = [
        ("latitude_of_origin", latitude),
        ("central_meridian", longitude),
    ];
    let centre = [
        ("latitude_of_center", latitude),
        ("longitude_of_center", longitude),
    ];
    let scale = [("scale_factor", frame.scale_factor)];
    let parallels = || {
        Some([
            ("standard_parallel_1", angle("lat_1")?),
            ("standard_parallel_2", angle("lat_2")?),
        ])
    };
    // The projection may work on a sphere that stands in for the datum's ellipsoid.
    if frame.ellipsoid != crs.datum.ellipsoid || frame.ellipsoid.is_sphere() {
        return None;
    }
    let (name, parameters) = match crs.entry.name.to_bytes() {
        b"tmerc" | b"etmerc" | b"utm" => ("Transverse_Mercator", [&origin[..], &scale].concat()),
        b"sterea" => ("Oblique_Stereographic", [&origin[..], &scale].concat()),
        b"cass" => ("Cassini_Soldner", origin.to_vec()),
        b"laea" => ("Lambert_Azimuthal_Equal_Area", centre.to_vec()),
        b"aea" => ("Albers_Conic_Equal_Area", [parallels()?, centre].concat()),
        b"lcc" if frame.scale_factor == 1.0 => (
            "Lambert_Conformal_Conic_2SP",
            [parallels()?, origin].concat(),
        ),
        _ => return None,
    };
    let offsets = [
        ("false_easting", frame.false_easting / frame.unit),
        ("false_northing", frame.false_northing / frame.unit),
    ];
    let mut wkt = format!("PROJECTION[\"{name}\"]");
    for (name, value) in parameters.into_iter().chain(offsets) {
        wkt += &format!(",PARAMETER[\"{name}\",{value}]");
    }
    Some(wkt)
}

fn degrees(radians: f64) -> f64 {
    tidy(radians.to_degrees())
}

/// Drops the noise of a conversion.
fn tidy(value: f64) -> f64 {
    (value * 1e11).round() / 1e11
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}
