//! The ways to write a system: codes, names, URNs, well-known text and .prj files.

use hochwert::Crs;

use crate::{assert_near, transformer};

const ESRI_GK3: &str = r#"PROJCS["DHDN_3_Degree_Gauss_Zone_3",GEOGCS["GCS_Deutsches_Hauptdreiecksnetz",
  DATUM["D_Deutsches_Hauptdreiecksnetz",SPHEROID["Bessel_1841",6377397.155,299.1528128]],
  PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Gauss_Kruger"],
  PARAMETER["False_Easting",3500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],
  PARAMETER["Scale_Factor",1.0],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]"#;

const WKT2_UTM32: &str = r#"PROJCRS["my ""own"" name",BASEGEOGCRS["ETRS89",
  ENSEMBLE["European Terrestrial Reference System 1989 ensemble",MEMBER["ETRF89"],
    ELLIPSOID["GRS 1980",6378.137,298.257222101,LENGTHUNIT["kilometre",1000]],ENSEMBLEACCURACY[0.1]]],
  CONVERSION["UTM",METHOD["Transverse Mercator"],
    PARAMETER["Longitude of natural origin",10,ANGLEUNIT["grad",0.015707963267949]],
    PARAMETER["Scale factor at natural origin",0.9996,SCALEUNIT["unity",1]],
    PARAMETER["False easting",500,LENGTHUNIT["kilometre",1000]]],
  CS[Cartesian,2],AXIS["(E)",east],AXIS["(N)",north],LENGTHUNIT["metre",1]]"#;

fn code_of(text: &str) -> Option<u32> {
    Crs::new(text)
        .unwrap_or_else(|error| panic!("{error}"))
        .epsg_code()
}

fn refusal(text: &str) -> String {
    Crs::new(text).unwrap_err().to_string()
}

fn with_shift(shift: &str) -> String {
    ESRI_GK3.replace("299.1528128]", &format!("299.1528128],TOWGS84[{shift}]"))
}

#[test]
fn codes_names_and_urns() {
    for (code, texts) in [
        (
            31467,
            "31467|epsg: 31467|EPSG31467|urn:ogc:def:crs:EPSG::31467|urn:ogc:def:crs:EPSG:6.9:31467",
        ),
        (
            31467,
            "DE_DHDN_3GK3|urn:adv:crs:DE_DHDN_3GK3_HE100|DHDN / 3-degree Gauss-Kruger zone 3",
        ),
        (
            25832,
            "urn:adv:crs:ETRS89_UTM32|http://www.opengis.net/def/crs/EPSG/0/25832",
        ),
        (
            4326,
            "WGS84|wgs 84|CRS:84|OGC:CRS84|urn:ogc:def:crs:OGC:1.3:CRS84",
        ),
        (4150, "CH1903+"),
        (4152, "NAD83(HARN)"),
        (3857, "EPSG:900913"),
    ] {
        for text in texts.split('|') {
            assert_eq!(code_of(text), Some(code), "{text}");
        }
    }
    let esri = format!(
        r#"{},VERTCS["h",VDATUM["Deutsches_Haupthoehennetz_2016"],PARAMETER["Direction",1.0],UNIT["Meter",1.0]]"#,
        WKT2_UTM32
    );
    for text in [
        "EPSG:25832+7837",
        "EPSG:25832 + EPSG:7837",
        "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::7837",
        "urn:adv:crs:ETRS89_UTM32*DE_DHHN2016_NH",
        &esri,
    ] {
        let crs = Crs::new(text).unwrap();
        assert_eq!(crs.name(), Some("ETRS89 / UTM zone 32N + DHHN2016 height"));
    }
    assert!(refusal("EPSG:7837").contains("EPSG:4326+7837"));
    assert!(refusal("EPSG:25832+4326").contains("no height system"));
    assert!(refusal("EPSG:4978+5773").contains("geocentric"));
}

#[test]
fn well_known_text_is_identified() {
    assert_eq!(code_of(ESRI_GK3), Some(31467));
    assert_eq!(
        code_of(&ESRI_GK3.replace('[', "(").replace(']', ")")),
        Some(31467)
    );
    assert_eq!(code_of(WKT2_UTM32), Some(25832));
    // GDAL 2 adds this set unasked.
    assert_eq!(
        code_of(&with_shift("598.1,73.7,418.2,0.202,0.045,-2.455,6.7")),
        Some(31467)
    );
    assert_eq!(code_of(&with_shift("600,70,420")), None);
    assert!(
        Crs::new(&with_shift("600,70,420"))
            .unwrap()
            .definition()
            .contains("+towgs84=600,70,420")
    );
}

#[test]
fn an_edited_text_keeps_its_numbers_and_its_datum() {
    let edited = (ESRI_GK3.replace("3500000.0", "500000.0"))
        .replace("1.0]]", r#"1.0],AUTHORITY["EPSG","31467"]]"#);
    let way = transformer(&edited, "EPSG:25832");
    let known = transformer("DE_DHDN_3GK3", "EPSG:25832").forward([3513245.0, 5403876.0, 0.0]);
    assert_near(
        way.forward([513245.0, 5403876.0, 0.0]).unwrap(),
        &known.unwrap(),
        1e-6,
    );
    assert_eq!(way.source().epsg_code(), None);
    assert!(way.warnings()[0].contains("calls itself EPSG:31467"));

    let unknown = transformer(&ESRI_GK3.replace("D_Deutsches", "D_Anderes"), "EPSG:25832");
    assert!(unknown.warnings()[0].contains("none of EPSG's"));
    assert_eq!(unknown.operation().accuracy, None);
}

#[test]
fn prj_files_are_read_in_any_encoding() {
    let folder = tempfile::tempdir().unwrap();
    let text = ESRI_GK3
        .replace("Gauss_Zone", "Gauß_Zone")
        .replace('\n', "\r\n");
    let wide = format!("\u{feff}{text}\r\n");
    for bytes in [
        wide.clone().into_bytes(),
        wide.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.chars().map(|letter| letter as u8).collect(),
    ] {
        let path = folder.path().join("a=b +c.PRJ");
        std::fs::write(&path, bytes).unwrap();
        assert_eq!(code_of(path.to_str().unwrap()), Some(31467));
    }
    assert!(refusal("absent.prj").starts_with("absent.prj: "));
}

#[test]
fn bad_text_is_refused_with_its_place() {
    for (text, part) in [
        (
            ESRI_GK3.replace("0.0],UNIT", "0.0]UNIT"),
            "line 3, column 26",
        ),
        (
            ESRI_GK3.replace("Gauss_Kruger", "Dymaxion"),
            "projection Dymaxion",
        ),
        (ESRI_GK3.replace("Scale_Factor", "Twist"), "parameter Twist"),
        (
            ESRI_GK3.replace("9.0", "nine"),
            "PARAMETER[Central_Meridian]",
        ),
        (r#"LOCAL_CS["site"]"#.into(), "LOCAL_CS is not supported"),
        ("A[".repeat(40), "32 levels"),
        (
            format!("GEOGCS[\"{}\"]", "x".repeat(100_000)),
            "100000 bytes",
        ),
    ] {
        assert!(refusal(&text).contains(part), "{}", refusal(&text));
    }
    for text in [ESRI_GK3, WKT2_UTM32] {
        for length in 1..text.len() {
            assert!(Crs::new(&text[..length]).is_err(), "{length}");
        }
    }
}
