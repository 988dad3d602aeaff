//! ArcInfo's .prj: a keyword and its value on each line, and then the parameters in a fixed order.

use super::registered::{Coordinates, HeightAxis, Identity, Outline};
use super::wkt::fault;
use super::{Crs, datum_names, esri, identify};
use crate::error::Error;
use crate::geodesy::dms::parse_number;
use crate::registry::{Conversion, Datum, plain_name};

const KEYWORDS: [&str; 10] = [
    "projection",
    "zone",
    "fipszone",
    "datum",
    "spheroid",
    "units",
    "zunits",
    "xshift",
    "yshift",
    "quadrant",
];

const US_FOOT: f64 = 1200.0 / 3937.0;

/// ArcInfo's name, EPSG's method, and EPSG's parameters before the false easting and northing.
const METHODS: [(&str, u32, &[u32]); 8] = [
    ("albers", 9822, &[8823, 8824, 8802, 8801]),
    ("cassini", 9806, &[8802, 8801]),
    ("lambert", 9802, &[8823, 8824, 8802, 8801]),
    ("lambertazimuthal", 9820, &[8802, 8801]),
    ("mercator", 9805, &[8802, 8823]),
    ("polar", 9829, &[8802, 8823]),
    ("polyconic", 9818, &[8802, 8801]),
    ("transverse", 9807, &[8805, 8802, 8801]),
];

/// The major axis and the reciprocal flattening.
const SPHEROIDS: [(&str, [f64; 2]); 13] = [
    ("airy", [6_377_563.396, 299.324_964_6]),
    ("australian", [6_378_160.0, 298.25]),
    ("bessel", [6_377_397.155, 299.152_812_8]),
    ("clarke1866", [6_378_206.4, 294.978_698_2]),
    ("clarke1880", [6_378_249.145, 293.465]),
    ("grs1980", [6_378_137.0, 298.257_222_101]),
    ("grs80", [6_378_137.0, 298.257_222_101]),
    ("int1909", [6_378_388.0, 297.0]),
    ("international1909", [6_378_388.0, 297.0]),
    ("krasovsky", [6_378_245.0, 298.3]),
    ("sphere", [6_370_997.0, 0.0]),
    ("wgs72", [6_378_135.0, 298.26]),
    ("wgs84", [6_378_137.0, 298.257_223_563]),
];

pub(super) fn is_arcinfo(text: &str) -> bool {
    let mut words = text.split_whitespace();
    words
        .next()
        .is_some_and(|it| it.eq_ignore_ascii_case("projection"))
        && words.next().is_some()
}

/// What stands on a line, without its keyword and its comment.
#[derive(Clone, Copy)]
struct Value<'a> {
    line: usize,
    text: &'a str,
}

impl Value<'_> {
    fn wrong(self, what: &str) -> Error {
        fault(format_args!("line {}: {:?} {what}", self.line, self.text))
    }

    fn is(self, plain: &str) -> bool {
        plain.bytes().eq(plain_name(self.text))
    }

    /// A number, or degrees, minutes and seconds with blanks between.
    fn number(self) -> Result<f64, Error> {
        let parts = self
            .text
            .split_whitespace()
            .map(|it| parse_number(it).filter(|it| it.is_finite()));
        match parts.collect::<Option<Vec<_>>>().as_deref() {
            Some(&[number]) => Ok(number),
            Some(&[degrees, minutes @ -60.0..=60.0, seconds @ -60.0..=60.0]) => {
                let size = degrees.abs() + minutes.abs() / 60.0 + seconds.abs() / 3600.0;
                Ok(if self.text.contains('-') { -size } else { size })
            }
            _ => Err(self.wrong("is neither a number nor degrees, minutes and seconds")),
        }
    }

    fn metres(self) -> Result<f64, Error> {
        match self.number() {
            _ if self.is("meters") || self.is("meter") => Ok(1.0),
            _ if self.is("feet") => Ok(US_FOOT),
            Ok(per_metre) if per_metre > 0.0 => Ok(per_metre.recip()),
            _ => Err(self.wrong("is no unit: give METERS, FEET, or how many make a metre")),
        }
    }
}

#[derive(Default)]
struct Prj<'a> {
    keywords: Vec<(String, Value<'a>)>,
    parameters: Vec<Value<'a>>,
}

impl<'a> Prj<'a> {
    fn parse(text: &'a str) -> Result<Self, Error> {
        let (mut prj, mut is_in_parameters) = (Self::default(), false);
        for (line, text) in (1..).zip(text.lines()) {
            let text = text.split("/*").next().unwrap_or(text).trim();
            let (keyword, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
            let (whole, rest) = (
                Value { line, text },
                Value {
                    line,
                    text: rest.trim(),
                },
            );
            match keyword.to_ascii_lowercase() {
                keyword if matches!(&*keyword, "" | "~" | "end") => {}
                keyword if KEYWORDS.contains(&&*keyword) => prj.keywords.push((keyword, rest)),
                keyword if keyword == "parameters" && rest.text.is_empty() => {
                    is_in_parameters = true
                }
                _ if is_in_parameters => prj.parameters.push(whole),
                _ => return Err(whole.wrong("is not supported")),
            }
        }
        Ok(prj)
    }

    fn get(&self, keyword: &str) -> Option<Value<'a>> {
        let found = self.keywords.iter().find(|(other, _)| other == keyword);
        found.map(|(_, value)| *value)
    }

    fn required(&self, keyword: &str) -> Result<Value<'a>, Error> {
        (self.get(keyword)).ok_or_else(|| {
            fault(format_args!(
                "it has no line with {}",
                keyword.to_uppercase()
            ))
        })
    }

    /// The datum if EPSG has it on this spheroid, and the figure.
    fn datum(&self) -> Result<(Option<Datum>, [f64; 2]), Error> {
        let figure = self.get("spheroid").map(|name| {
            let known = SPHEROIDS.iter().find(|(other, _)| name.is(other));
            known
                .map(|it| it.1)
                .ok_or_else(|| name.wrong("is no spheroid that we know"))
        });
        let figure = figure.transpose()?;
        let name = self.get("datum").map_or("?", |it| it.text);
        let mut named = datum_names::registered(name).chain(datum_names::customary(name));
        let fits = |it: &Datum| {
            !it.is_vertical() && figure.is_none_or(|figure| datum_names::has_figure(*it, figure))
        };
        let datum = named.find(fits).filter(|_| self.get("datum").is_some());
        let figure = datum.map(Datum::figure).or(figure);
        Ok((
            datum,
            figure.ok_or_else(|| fault("it has neither a DATUM that we know nor a SPHEROID"))?,
        ))
    }

    fn conversion(&self, projection: Value, datum: Option<Datum>) -> Result<Conversion, Error> {
        if projection.is("utm") {
            let zone = self.required("zone")?;
            let number = zone.number()?;
            if number.fract() != 0.0 || !(1.0..=60.0).contains(&number.abs()) {
                return Err(zone.wrong("is no UTM zone"));
            }
            // The south has a negative zone, or its false northing as a shift, or both.
            let is_south = number < 0.0 && self.shift("yshift")? != 1e7;
            let (meridian, northing) =
                (number.abs() * 6.0 - 183.0, if is_south { 1e7 } else { 0.0 });
            let parameters = vec![
                (8802, meridian),
                (8805, 0.9996),
                (8806, 5e5),
                (8807, northing),
            ];
            return Ok(Conversion {
                method: 9807,
                parameters,
            });
        }
        if projection.is("stateplane") {
            let zone = self.required("fipszone")?;
            let year = match datum.map(Datum::code) {
                Some(6267) => 1927,
                Some(6269 | 6152) => 1983,
                _ => return Err(projection.wrong("needs the datum NAD27, NAD83 or HPGN")),
            };
            let system = esri::state_plane(year, zone.number()? as u32);
            let system = system.filter(|it| year == 1983 || Some(it.datum()) == datum);
            return (system.and_then(|it| it.conversion()))
                .ok_or_else(|| zone.wrong("is no zone that we know"));
        }
        let known = METHODS.iter().find(|(name, ..)| projection.is(name));
        let (_, method, codes) =
            known.ok_or_else(|| projection.wrong("is no projection that we support"))?;
        let (wanted, given) = (codes.len() + 2, self.parameters.len());
        if given != wanted {
            return Err(projection.wrong(&format!("takes {wanted} parameters, and has {given}")));
        }
        // The false origin is in metres whatever the units.
        let pairs = codes.iter().chain(&[8806, 8807]).zip(&self.parameters);
        let parameters = pairs.map(|(code, value)| Ok((*code, value.number()?)));
        Ok(Conversion {
            method: *method,
            parameters: parameters.collect::<Result<_, Error>>()?,
        })
    }

    fn shift(&self, keyword: &str) -> Result<f64, Error> {
        self.get(keyword).map_or(Ok(0.0), Value::number)
    }
}

pub(super) fn read(text: &str) -> Result<Crs, Error> {
    let prj = Prj::parse(text)?;
    let (projection, units) = (prj.required("projection")?, prj.required("units")?);
    if let Some(quadrant) = prj.get("quadrant").filter(|it| !it.is("ne")) {
        return Err(quadrant.wrong("is not supported as a quadrant"));
    }
    let (datum, figure) = prj.datum()?;
    let shifts = [prj.shift("xshift")?, prj.shift("yshift")?];
    let (coordinates, unit) = if projection.is("geographic") {
        if !units.is("dd") {
            return Err(units.wrong("is not supported: angles must be decimal degrees (DD)"));
        }
        (Coordinates::Geographic, 1.0)
    } else {
        let mut conversion = prj.conversion(projection, datum)?;
        for (code, value) in &mut conversion.parameters {
            match code {
                8806 | 8816 | 8826 => *value += shifts[0],
                8807 | 8817 | 8827 => *value += shifts[1],
                _ => {}
            }
        }
        (Coordinates::Projected(conversion), units.metres()?)
    };
    if shifts != [0.0; 2] && (unit != 1.0 || projection.is("geographic")) {
        return Err(units.wrong("is not supported with XSHIFT or YSHIFT, which must be metres"));
    }
    let height_unit = prj.get("zunits").filter(|it| !it.is("no"));
    let identity = Identity {
        height_axis: (height_unit.map(Value::metres).transpose()?).map(|unit| HeightAxis {
            unit,
            is_depth: false,
        }),
        ..Identity::default()
    };
    let outline = Outline {
        coordinates,
        figure,
        prime_meridian: datum.map_or(0.0, Datum::prime_meridian),
        unit,
        axes: "enu",
        datum,
        shift: None,
    };
    let mut crs = identify::build(outline, None, projection.text, identity)?;
    if datum.is_none() {
        let name = prj.get("datum").map_or("NONE", |it| it.text);
        crs.warnings.push(identify::unknown_datum_warning(name));
    }
    Ok(crs)
}
