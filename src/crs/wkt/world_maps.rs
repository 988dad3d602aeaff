//! Maps of the world that EPSG has no method for, as the words of a PROJ.4 string.

use super::projection::PARAMETERS;
use super::tree::{Node, fault};
use super::units::{Units, degrees_of, metres_of};
use crate::crs::name_table::{code_in, look_up};
use crate::error::Error;

/// The words of `+proj` with commas between, and the names in lower case without punctuation.
/// `R_A` is the sphere of equal area, and `f=0` that of the major axis.
const MAPS: &str = "\
adams_ws2 adamssquareii
aitoff aitoff
comill compactmiller
crast crasterparabolic
eck1 eckerti
eck2 eckertii
eck3 eckertiii
eck4 eckertiv
eck5 eckertv
eck6 eckertvi
gall gallstereographic
geos geostationarysatellite geostationarysatellitesweepy
geos,sweep=x geostationarysatellitesweepx
gnom gnomonic
goode goodehomolosine
hammer hammeraitoff
igh interruptedgoodehomolosine
igh_o interruptedgoodehomolosineocean
loxim loximuthal
mbtfpq flatpolarquartic
mill,R_A millercylindrical
moll mollweide
natearth naturalearth
natearth2 naturalearthii
nsper verticalnearsideperspective verticalperspective
ortho orthographic
ortho,f=0 orthographicspherical
patterson patterson
peirce_q,shape=diamond peircequincuncialdiamond
peirce_q,shape=square peircequincuncial peircequincuncialsquare
qua_aut quarticauthalic
robin robinson
sinu sinusoidal
times times
tpeqd twopointequidistant
vandg,R_A vandergrinten vandergrinteni
wag4 wagneriv
wag5 wagnerv
wag7 wagnervii
wink1 winkeli
wink2 winkelii
wintri winkeltripel";

/// Those that EPSG's methods do not have.
const OWN_PARAMETERS: &str = "\
h height satelliteheight viewpointheight
lat_1 centralparallel latitudeof1stpoint
lat_2 latitudeof2ndpoint
lon_1 longitudeof1stpoint
lon_2 longitudeof2ndpoint
option option";

/// `None` for a projection of another kind. `holder` has the parameters.
pub(super) fn read(method: &str, holder: &Node, units: Units) -> Result<Option<String>, Error> {
    let Some(mut map) = look_up(MAPS, method) else {
        return Ok(None);
    };
    let mut words = String::new();
    for parameter in holder.all("PARAMETER") {
        let (name, value) = (parameter.name(), parameter.number(1)?);
        let key = match (look_up(OWN_PARAMETERS, name), code_in(PARAMETERS, name)) {
            (Some(key), _) => key,
            (_, Some(8801)) if map == "loxim" => "lat_1",
            (_, Some(8801)) => "lat_0",
            (_, Some(8802)) => "lon_0",
            (_, Some(8806)) => "x_0",
            (_, Some(8807)) => "y_0",
            (_, Some(8823)) if map == "wink1" => "lat_ts",
            (_, Some(8823)) => "lat_1",
            (_, Some(8805)) if value == 1.0 => continue,
            _ => "",
        };
        let unit = parameter.child("ANGLEUNIT LENGTHUNIT UNIT");
        let has_origin = ["gnom", "nsper", "ortho", "peirce_q"]
            .iter()
            .any(|it| map.starts_with(it));
        let factor = match (key, map, value) {
            ("option", _, 1.0 | 2.0) => {
                map = variant(map, value).ok_or_else(|| unsupported(name, value))?;
                continue;
            }
            ("" | "option" | "lat_0", _, 0.0) => continue,
            ("" | "option", ..) => return Err(unsupported(name, value)),
            ("lat_0", ..) if !has_origin => return Err(unsupported(name, value)),
            ("x_0" | "y_0" | "h", ..) => unit.map_or(Ok(units.metres), metres_of)?,
            _ => unit.map_or(Ok(units.degrees), degrees_of)?,
        };
        words += &format!(" +{key}={}", value * factor);
    }
    // Esri's orthographic map is on a sphere, and only Esri gives it a centre.
    let has_centre = (holder.all("PARAMETER")).any(|it| it.name() == "Longitude_Of_Center");
    if map == "ortho" && has_centre {
        map = "ortho,f=0";
    }
    Ok(Some(format!("+proj={}{words}", map.replace(',', " +"))))
}

/// What Esri's parameter `Option` makes of a map.
fn variant(map: &str, option: f64) -> Option<&'static str> {
    match (map, option) {
        ("goode", 1.0) => Some("igh"),
        ("goode", 2.0) => Some("igh_o"),
        ("geos", 1.0) => Some("geos,sweep=x"),
        ("peirce_q,shape=square", 1.0) => Some("peirce_q,shape=diamond"),
        _ => None,
    }
}

fn unsupported(name: &str, value: f64) -> Error {
    fault(format_args!(
        "the parameter {name} = {value} is not supported"
    ))
}
