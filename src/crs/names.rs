//! The CRS texts of the native interface: `EPSG:N` and the names of the AdV's GeoInfoDok.

use std::borrow::Cow;

use crate::error::{Code, Error};

const BETA2007: &str = "+nadgrids=BETA2007.gsb";

/// Spelled out, so that no `epsg` file on the search path can change the official transformation.
fn adv_definition(name: &str) -> Option<String> {
    const ETRS89: &str = "+ellps=GRS80 +towgs84=0,0,0 +no_defs";
    let dhdn = format!("+ellps=bessel {BETA2007} +no_defs");
    Some(match name {
        "DE_DHDN_LAT-LON" => format!("+proj=longlat {dhdn}"),
        "DE_DHDN_3GK2" | "DE_DHDN_3GK3" | "DE_DHDN_3GK4" | "DE_DHDN_3GK5" => {
            let strip: u8 = name[name.len() - 1..].parse().ok()?;
            format!("+proj=tmerc +lon_0={} +x_0={strip}500000 {dhdn}", 3 * strip)
        }
        "ETRS89_LAT-LON" => format!("+proj=longlat {ETRS89}"),
        "ETRS89_UTM32" | "ETRS89_UTM33" => {
            format!("+proj=utm +zone={} {ETRS89}", &name[name.len() - 2..])
        }
        _ => return None,
    })
}

/// All systems on DHDN, so that no shift arises between two of them.
fn is_on_dhdn(code: u32) -> bool {
    matches!(code, 3068 | 4314 | 5520 | 5676..=5680 | 31461..=31469)
}

pub(super) fn definition_of(text: &str) -> Result<Cow<'_, str>, Error> {
    let text = text.trim();
    if text.contains('=') {
        // Without any plus sign, blanks part the parameters.
        let has_plus = text.split_whitespace().any(|word| word.starts_with('+'));
        return Ok(if has_plus {
            text.into()
        } else {
            text.replace(char::is_whitespace, " +").into()
        });
    }
    let name = text.to_ascii_uppercase();
    let definition = match name
        .strip_prefix("EPSG:")
        .and_then(|code| code.trim().parse().ok())
    {
        Some(code) if is_on_dhdn(code) => Some(format!("+init=epsg:{code} {BETA2007}")),
        Some(code) => Some(format!("+init=epsg:{code}")),
        None => adv_definition(&name),
    };
    definition.map(Cow::Owned).ok_or_else(|| {
        let message = format!(
            "{text:?} is no CRS: give a PROJ.4 string, EPSG:N, DE_DHDN_Lat-Lon, DE_DHDN_3GK2 to DE_DHDN_3GK5, \
             ETRS89_Lat-Lon, ETRS89_UTM32 or ETRS89_UTM33"
        );
        Error::new(Code::BadDefinition, message)
    })
}
