//! The CRS texts of the native interface: codes, names, URNs, well-known text and .prj files.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::{Crs, arcinfo, esri, projjson, wkt};
use crate::error::{Code, Error};
use crate::files::SystemFiles;
use crate::registry::{System, SystemKind, plain_name};

pub(super) fn read(text: &str) -> Result<Crs, Error> {
    let text = trimmed(text);
    let is_file = |extension: &str| {
        let given = Path::new(text).extension();
        given.is_some_and(|given| given.eq_ignore_ascii_case(extension))
    };
    if !text.starts_with('+')
        && ["prj", "wkt", "qpj", "json", "projjson"]
            .into_iter()
            .any(is_file)
    {
        let content = read_file(text).map_err(|error| error.within(text))?;
        return read_text(trimmed(&content)).map_err(|error| error.within(text));
    }
    read_text(text)
}

fn trimmed(text: &str) -> &str {
    text.trim_matches(|it: char| it.is_whitespace() || matches!(it, '\u{feff}' | '\0'))
}

/// Names alone can hold other letters than ASCII, so any eight-bit encoding may pass as Latin-1.
fn read_file(path: &str) -> Result<String, Error> {
    let mut bytes = Vec::new();
    // UTF-16 takes twice the room. One byte more tells that the file is too long.
    let limit = 2 * wkt::MAX_BYTES as u64 + 4;
    File::open(path)
        .and_then(|file| file.take(limit).read_to_end(&mut bytes))
        .map_err(|error| Error::new(Code::NoSuchFile, error.to_string()))?;
    let encoding = match str::from_utf8(&bytes) {
        Ok(_) => encoding_rs::UTF_8,
        Err(_) => encoding_rs::WINDOWS_1252,
    };
    // A byte order mark overrides the guess.
    Ok(encoding.decode(&bytes).0.into_owned())
}

fn read_text(text: &str) -> Result<Crs, Error> {
    if wkt::is_wkt(text) {
        return wkt::read(text).map_err(|error| error.within("WKT"));
    }
    if text.starts_with('{') {
        return projjson::read(text).map_err(|error| error.within("PROJJSON"));
    }
    if arcinfo::is_arcinfo(text) {
        return arcinfo::read(text).map_err(|error| error.within("ArcInfo"));
    }
    let name = text.to_ascii_uppercase();
    if let Some(codes) = codes_of(&name) {
        return match codes[..] {
            // Google's code for the web Mercator is on a sphere that has no datum.
            [900_913] => Crs::registered(3857, None),
            [code] => Crs::registered(code, None).or_else(|error| private_code(code, error)),
            [code, vertical] => Crs::registered(code, Some(vertical)),
            _ => Err(no_crs(text)),
        };
    }
    if text.contains('=') {
        return read_definition(text);
    }
    if name == "DE_DHDN_3GK" {
        let message = "DE_DHDN_3GK stands for the strip that each easting begins with, which only \
                       `hochwert transform` and `verify` can follow: name one, such as DE_DHDN_3GK3";
        return Err(Error::new(Code::BadDefinition, message));
    }
    let short = name.strip_prefix("URN:OGC:DEF:CRS:").unwrap_or(&name);
    if let Some(fields) = short.strip_prefix("ESRI:") {
        return esri_code(fields.rsplit(':').next().unwrap_or(fields).trim());
    }
    let system = named_system(text).ok_or_else(|| no_crs(text))?;
    Crs::registered(system.code(), None)
}

pub(super) fn read_definition(text: &str) -> Result<Crs, Error> {
    // Without any plus sign, blanks part the parameters.
    let mut crs = if text.split_whitespace().any(|word| word.starts_with('+')) {
        Crs::from_definition(text, &SystemFiles)?
    } else {
        Crs::from_definition(&text.replace(char::is_whitespace, " +"), &SystemFiles)?
    };
    // The zeros of an init entry are its registry's.
    if text.contains("towgs84=") {
        crs.warnings.extend(crs.datum.zero_shift_warning());
    }
    Ok(crs)
}

/// Esri uses EPSG's codes beside its own, and users add theirs to a file `esri`.
fn esri_code(code: &str) -> Result<Crs, Error> {
    let number = code.parse().ok();
    match (
        number.and_then(esri::System::find),
        number.and_then(System::find),
    ) {
        (Some(system), _) => esri_system(&system),
        (None, Some(system)) => Crs::registered(system.code(), None),
        (None, None) => Crs::from_definition(&format!("+init=esri:{code}"), &SystemFiles),
    }
}

fn esri_system(system: &esri::System) -> Result<Crs, Error> {
    let mut crs = wkt::read_trusted(&system.text).map_err(|error| error.within(system.label()))?;
    crs.warnings.extend(system.deprecation());
    Ok(crs)
}

/// Users add codes of their own to a file `epsg` on the search path, and servers give out Esri's
/// codes as EPSG's.
fn private_code(code: u32, error: Error) -> Result<Crs, Error> {
    if System::find(code).is_some() {
        return Err(error);
    }
    Crs::from_definition(&format!("+init=epsg:{code}"), &SystemFiles).or_else(|_| {
        let system = esri::System::find(code).ok_or(error)?;
        let mut crs = esri_system(&system).map_err(|error| {
            Error::new(
                Code::NoInitEntry,
                format!("EPSG has no code {code}; {error}"),
            )
        })?;
        let label = system.label();
        (crs.warnings).push(format!("EPSG has no code {code}: it is taken for {label}"));
        Ok(crs)
    })
}

fn no_crs(text: &str) -> Error {
    let start: String = text.chars().take(80).collect();
    let message = format!(
        "{start:?} is no CRS: give EPSG:N, a PROJ.4 string, WKT, PROJJSON, a .prj file, or a name \
         such as DE_DHDN_3GK2 to DE_DHDN_3GK5 or ETRS89_UTM32 (`hochwert crs WORDS` searches the names)"
    );
    Error::new(Code::BadDefinition, message)
}

/// The horizontal code, and the vertical one if there is one. `name` is in capitals.
fn codes_of(name: &str) -> Option<Vec<u32>> {
    if let Some(parts) = name.strip_prefix("URN:OGC:DEF:CRS,") {
        let code = |part: &str| code_of(&format!("URN:OGC:DEF:{}", part.trim()));
        return parts.split(',').map(code).collect();
    }
    // The AdV joins with an asterisk.
    let name = name.strip_prefix("URN:ADV:CRS:").unwrap_or(name);
    name.split(['+', '*']).map(code_of).collect()
}

fn code_of(name: &str) -> Option<u32> {
    let name = name.trim();
    let address = name
        .strip_prefix("HTTP://")
        .or(name.strip_prefix("HTTPS://"));
    let address = address.and_then(|rest| rest.strip_prefix("WWW.OPENGIS.NET/"));
    let qualified = match address {
        Some(rest) => rest
            .strip_prefix("DEF/CRS/")
            .or(rest.strip_prefix("GML/SRS/"))?,
        None => ["URN:OGC:DEF:CRS:", "URN:X-OGC:DEF:CRS:"]
            .into_iter()
            .find_map(|start| name.strip_prefix(start))
            .unwrap_or(name),
    };
    // A version may stand between the authority and the code.
    let mut fields = qualified.split([':', '/', '#']).map(str::trim);
    match (fields.next()?, fields.next_back()) {
        ("EPSG" | "EPSG.XML", Some(code)) if fields.clone().count() <= 1 => code.parse().ok(),
        ("OGC", Some("CRS84")) | ("CRS", Some("84")) | ("CRS84" | "WGS84", None) => Some(4326),
        ("OGC", Some("CRS84H")) => Some(4979),
        ("OGC", Some("CRS83")) => Some(4269),
        ("OGC", Some("CRS27")) => Some(4267),
        (word, None) => adv_code(word).or_else(|| {
            let digits = word.strip_prefix("EPSG").unwrap_or(word);
            digits.trim_start().parse().ok()
        }),
        _ => None,
    }
}

/// The short names of the AdV's GeoInfoDok.
fn adv_code(name: &str) -> Option<u32> {
    // After the strip may stand a state's survey (Lagestatus), as in DE_DHDN_3GK2_NW177.
    let is_survey = |end: &str| end.len() == 5 && end.bytes().skip(2).all(|it| it.is_ascii_digit());
    let name = match name.rsplit_once('_') {
        Some((start, end)) if start.contains("_3GK") && is_survey(end) => start,
        _ => name,
    };
    let strip = |start: &str, strips: std::ops::RangeInclusive<u32>, code_before: u32| {
        let number = name.strip_prefix(start)?.parse().ok()?;
        strips.contains(&number).then(|| code_before + number)
    };
    match name {
        "DE_DHDN_LAT-LON" => Some(4314),
        "ETRS89_LAT-LON" => Some(4258),
        "ETRS89_LAT-LON-H" => Some(4937),
        "ETRS89_X-Y-Z" => Some(4936),
        "DE_DHHN92_NH" => Some(5783),
        "DE_DHHN2016_NH" => Some(7837),
        "DE_DHHN85_NOH" => Some(5784),
        "DE_SNN76_NH" => Some(5785),
        _ => strip("DE_DHDN_3GK", 2..=5, 31_464)
            .or_else(|| strip("ETRS89_UTM", 31..=33, 25_800))
            .or_else(|| strip("DE_PD-83_3GK", 3..=4, 3_393))
            .or_else(|| strip("DE_RD-83_3GK", 4..=5, 3_394))
            .or_else(|| strip("DE_42-83_3GK", 3..=5, 2_394)),
    }
}

/// The system with this whole name: a current one before a deprecated one, and a flat one before
/// its three-dimensional namesakes.
fn named_system(name: &str) -> Option<System> {
    let is_it = |system: &System| plain_name(&system.name()).eq(plain_name(name));
    System::all().filter(is_it).min_by_key(|system| {
        let is_spatial = matches!(
            system.kind(),
            SystemKind::Geographic3d | SystemKind::Geocentric
        );
        (system.is_deprecated(), is_spatial)
    })
}
