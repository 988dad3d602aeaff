//! The projection of a well-known text, under the names of EPSG, GDAL or Esri.

use super::tree::{Node, fault};
use super::units::{Units, degrees_of, metres_of};
use super::world_maps;
use crate::crs::name_table::code_in;
use crate::crs::registered::Coordinates;
use crate::error::Error;
use crate::registry::{Conversion, plain_name};

/// EPSG's code, and the names in lower case without punctuation.
const METHODS: &str = "\
1024 popularvisualisationpseudomercator mercatorauxiliarysphere
1027 lambertazimuthalequalareaspherical
1028 equidistantcylindrical equirectangular platecarree equidistantcylindricalspherical
1028 equidistantcylindricalellipsoidal
1041 krovaknorthorientated
1042 krovakmodified
1043 krovakmodifiednorthorientated
1051 lambertconicconformal2spmichigan
1052 colombiaurban igacplanocartesiano
1078 equalearth
1102 lambertconicconformal1spvariantb
1119 equidistantconic
1125 azimuthalequidistant modifiedazimuthalequidistant
1130 localorthographic local
9801 lambertconicconformal1sp lambertconformalconic1sp
9802 lambertconicconformal2sp lambertconformalconic2sp lambertconformalconic
9803 lambertconicconformal2spbelgium lambertconformalconic2spbelgium
9804 mercatorvarianta mercator1sp
9805 mercatorvariantb mercator2sp mercator
9806 cassinisoldner cassini
9807 transversemercator gausskruger transversemercatorcomplex transversemercator3d
9808 transversemercatorsouthorientated
9809 obliquestereographic doublestereographic
9810 polarstereographicvarianta polarstereographic stereographic
9811 newzealandmapgrid
9812 hotineobliquemercatorvarianta hotineobliquemercator hotineobliquemercatorazimuthnaturalorigin
9812 rectifiedskeworthomorphicnaturalorigin
9813 labordeobliquemercator
9815 hotineobliquemercatorvariantb hotineobliquemercatorazimuthcenter obliquemercator
9815 rectifiedskeworthomorphiccenter swissobliquecylindrical swissobliquemercator
9817 lambertconicnearconformal
9818 americanpolyconic polyconic
9819 krovak
9820 lambertazimuthalequalarea
9822 albersequalarea albersconicequalarea albers
9826 lambertconicconformalwestorientated
9827 bonne
9828 bonnesouthorientated
9829 polarstereographicvariantb stereographicnorthpole stereographicsouthpole
9830 polarstereographicvariantc
9831 guamprojection
9833 hyperboliccassinisoldner
9834 lambertcylindricalequalareaspherical
9835 lambertcylindricalequalarea cylindricalequalarea behrmann";

/// Likewise. Parameters that `Conversion` treats alike share a code.
pub(super) const PARAMETERS: &str = "\
1036 colatitudeofconeaxis
1039 projectionplaneoriginheight height
8801 latitudeofnaturalorigin latitudeoforigin latitudeofcenter latitudeofprojectioncentre
8802 longitudeofnaturalorigin centralmeridian longitudeofcenter longitudeofprojectioncentre
8802 longitudeoffalseorigin longitudeoforigin longitudeoftopocentricorigin
8801 latitudeoftopocentricorigin
8805 scalefactoratnaturalorigin scalefactor scalefactoroninitialline scalefactoratprojectioncentre
8805 scalefactoronpseudostandardparallel ellipsoidscalingfactor
8806 falseeasting eastingatfalseorigin eastingatprojectioncentre
8807 falsenorthing northingatfalseorigin northingatprojectioncentre
8813 azimuth azimuthofinitialline azimuthatprojectioncentre
8814 anglefromrectifiedtoskewgrid rectifiedgridangle xyplanerotation
8818 latitudeofpseudostandardparallel pseudostandardparallel1
8821 latitudeoffalseorigin
8823 latitudeof1ststandardparallel standardparallel1 latitudeofstandardparallel
8824 latitudeof2ndstandardparallel standardparallel2";

/// `system` is a PROJCS or a PROJCRS.
pub(super) fn read(system: &Node, units: Units) -> Result<Coordinates, Error> {
    let holder = system.child("CONVERSION").unwrap_or(system);
    let method = holder.required("PROJECTION METHOD")?;
    if let Some(words) = world_maps::read(method.name(), holder, units)? {
        return Ok(Coordinates::Spelled(words));
    }
    let name = method.name();
    let mut conversion = Conversion {
        method: (code_in(METHODS, name).or(method.code()))
            .ok_or_else(|| fault(format_args!("the projection {name} is not supported")))?,
        parameters: Vec::new(),
    };
    let is_krovak = conversion.method == 9819;
    let mut is_mirrored = false;
    for parameter in holder.all("PARAMETER") {
        let (name, value) = (parameter.name(), parameter.number(1)?);
        let is = |plain: &str| plain.bytes().eq(plain_name(name));
        let Some(code) = code_in(PARAMETERS, name).or(parameter.code()) else {
            match value {
                -1.0 if is_krovak && is("xscale") => is_mirrored = true,
                1.0 if is("xscale") || is("yscale") => {}
                0.0 if is("auxiliaryspheretype") => {}
                _ => {
                    return Err(fault(format_args!(
                        "the parameter {name} = {value} is not supported"
                    )));
                }
            }
            continue;
        };
        let unit = parameter.child("ANGLEUNIT LENGTHUNIT SCALEUNIT UNIT");
        let factor = match code {
            1038 | 8805 | 8815 | 8819 => unit.map_or(Ok(1.0), |unit| unit.number(1))?,
            1039 | 8806 | 8807 | 8816 | 8817 | 8826 | 8827 => {
                unit.map_or(Ok(units.metres), metres_of)?
            }
            _ => unit.map_or(Ok(units.degrees), degrees_of)?,
        };
        conversion.parameters.push((code, value * factor));
    }
    let given = |code| conversion.given(&[code]);
    let is_named = |plain: &str| plain.bytes().eq(plain_name(method.name()));
    match (conversion.method, given(8801), given(8814), given(8823)) {
        // Esri mirrors and turns Krovak's axes to make them east and north.
        (9819, _, Some(90.0), _) if is_mirrored => conversion.method = 1041,
        (9819, _, turn, _) if is_mirrored || turn.is_some_and(|it| it != 0.0) => {
            return Err(fault(
                "this mirroring or turning of Krovak's axes is not supported",
            ));
        }
        // GDAL gives the standard parallel as the latitude of origin, and Esri Bonne's the other way.
        (9810, Some(latitude), ..) if is_named("polarstereographic") && latitude.abs() != 90.0 => {
            conversion.method = 9829;
            conversion.parameters.retain(|(code, _)| *code != 8801);
            conversion.parameters.push((8823, latitude));
        }
        (9827, None, _, Some(parallel)) => conversion.parameters.push((8801, parallel)),
        // GDAL 1 had one name for both of Hotine's variants, and meant the Swiss map by this. From
        // its natural origin, a quarter of the globe away, the false easting would be huge.
        (9812, _, None | Some(90.0), _)
            if is_named("hotineobliquemercator")
                && given(8813) == Some(90.0)
                && given(8806).is_none_or(|easting| easting.abs() < 5e6) =>
        {
            conversion.method = 9815;
        }
        (9815, ..) if given(8813).is_none() && name.to_ascii_lowercase().starts_with("swiss") => {
            conversion.parameters.push((8813, 90.0));
        }
        // Esri turns the axes to west and south by a negative scale.
        (9807, ..) if given(8805).is_some_and(|scale| scale < 0.0) => {
            conversion.method = 9808;
            let scales = conversion.parameters.iter_mut().filter(|it| it.0 == 8805);
            scales.for_each(|(_, scale)| *scale = -*scale);
        }
        // GDAL 1 gave the parallel of true scale as the latitude of origin.
        (9804, Some(latitude), _, None)
            if latitude != 0.0
                && is_named("mercator1sp")
                && given(8805).is_none_or(|it| it == 1.0) =>
        {
            conversion.method = 9805;
            conversion.parameters.retain(|(code, _)| *code != 8801);
            conversion.parameters.push((8823, latitude));
        }
        (9804, _, _, Some(parallel)) if parallel != 0.0 => conversion.method = 9805,
        (9805, _, _, None) => conversion.method = 9804,
        (9835, _, _, None) if is_named("behrmann") => conversion.parameters.push((8823, 30.0)),
        _ => {}
    }
    Ok(Coordinates::Projected(conversion))
}
