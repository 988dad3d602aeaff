//! Systems as other and older programs write them. Expected coordinates are those of pyproj 3.7.2
//! for the system's code, and for ArcInfo those of GDAL 3.6's reading.

use hochwert::Crs;

use crate::{assert_near, transformer};

const WGS84: &str = r#"DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]]"#;
const BESSEL: &str = r#"SPHEROID["Bessel 1841",6377397.155,299.1528128]"#;
const WEB: [f64; 2] = [1_001_875.417_1, 6_446_275.841_0];
const WEB_EXTENSION: &str =
    r#",EXTENSION["PROJ4","+proj=merc +a=6378137 +b=6378137 +nadgrids=@null"]"#;
const GK3: &str = "Transverse_Mercator central_meridian=9 false_easting=3500000";
const SWISS: &str = "Hotine_Oblique_Mercator latitude_of_center=46.95240555555556 azimuth=90 \
    longitude_of_center=7.439583333333333 rectified_grid_angle=90 false_easting=600000 \
    false_northing=200000";
const KROVAK: &str = "Krovak latitude_of_center=49.5 longitude_of_center=24.83333333333333 \
    azimuth=30.28813972222222 pseudo_standard_parallel_1=78.5 scale_factor=0.9999";

/// `map` is the projection's name, and then `parameter=value` for each.
fn prj(name: &str, datum: &str, map: &str, end: &str) -> String {
    let mut words = map.split(' ');
    let mut map = format!("PROJECTION[{:?}]", words.next().unwrap());
    for (name, value) in words.map(|word| word.split_once('=').unwrap()) {
        map += &format!(",PARAMETER[{name:?},{value}]");
    }
    let base = format!(
        r#"GEOGCS["base",{datum},PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]"#
    );
    format!(r#"PROJCS["{name}",{base},{map},UNIT["metre",1]{end}]"#)
}

fn on_bessel(name: &str) -> String {
    format!(r#"DATUM["{name}",{BESSEL}]"#)
}

fn crs(text: &str) -> Crs {
    Crs::new(text).unwrap_or_else(|error| panic!("{error}"))
}

/// Returns the warnings.
#[track_caller]
fn assert_maps(base: u32, text: &str, [longitude, latitude]: [f64; 2], want: [f64; 2]) -> String {
    let way = transformer(&base.to_string(), text);
    assert_near(
        way.forward([longitude, latitude, 0.0]).unwrap(),
        &want,
        1e-3,
    );
    way.warnings().join("\n")
}

fn warnings_of(text: &str) -> String {
    transformer(text, "EPSG:4326").warnings().join("\n")
}

#[test]
fn the_webs_mercator_is_known_in_each_spelling() {
    let sphere = r#"DATUM["unknown",SPHEROID["sphere",6378137,0],TOWGS84[0,0,0,0,0,0,0]]"#;
    for text in [
        prj(
            "WGS_84_Pseudo_Mercator",
            WGS84,
            "Mercator standard_parallel_1=0",
            "",
        ),
        prj("Google Maps Global Mercator", WGS84, "Mercator_2SP", ""),
        prj(
            "WGS_1984_Web_Mercator_Auxiliary_Sphere",
            WGS84,
            "Mercator_1SP",
            "",
        ),
        prj("x", WGS84, "Mercator_1SP", r#",AUTHORITY["EPSG","3857"]"#),
        prj("x", WGS84, "Mercator_1SP", r#",AUTHORITY["EPSG","900913"]"#),
        prj("x", WGS84, "Mercator_1SP", WEB_EXTENSION),
        prj(
            "x",
            WGS84,
            "Mercator_Auxiliary_Sphere Auxiliary_Sphere_Type=0",
            "",
        ),
        prj("x", sphere, "Mercator_1SP", ""),
        "ESRI:102100".into(),
        "ESRI:102113".into(),
    ] {
        assert_eq!(assert_maps(4326, &text, [9.0, 50.0], WEB), "", "{text}");
    }
    let true_one = prj("WGS 84 / World Mercator", WGS84, "Mercator_1SP", "");
    assert_eq!(
        assert_maps(4326, &true_one, [9.0, 50.0], [WEB[0], 6_413_524.594_2]),
        ""
    );
    assert!(
        Crs::new(&prj(
            "x",
            WGS84,
            "Mercator_Auxiliary_Sphere Standard_Parallel_1=30",
            ""
        ))
        .is_err()
    );
}

#[test]
fn old_spellings_of_methods_and_axes_are_known() {
    let cylindrical = (SWISS.replace("Hotine_Oblique_Mercator", "Swiss_Oblique_Cylindrical"))
        .replace(" azimuth=90", "")
        .replace(" rectified_grid_angle=90", "");
    for (name, map) in [("CH1903 / LV03", SWISS), ("x", SWISS), ("x", &cylindrical)] {
        let text = prj(name, &on_bessel("CH1903"), map, "");
        assert_eq!(
            assert_maps(4149, &text, [8.23, 46.82], [660_309.341_9, 185_586.295_8]),
            ""
        );
    }
    let (datum, [south, west]) = (on_bessel("D_S_JTSK"), [1_058_219.600_8, 703_105.689_9]);
    for (name, want, is_told) in [
        ("S-JTSK / Krovak East North", [-west, -south], false),
        ("S-JTSK_Krovak_East_North", [-west, -south], false),
        ("S-JTSK / Krovak", [south, west], false),
        ("x", [south, west], true),
    ] {
        let said = assert_maps(4156, &prj(name, &datum, KROVAK, ""), [15.0, 50.0], want);
        assert_eq!(said.contains("axes"), is_told, "{name}: {said}");
    }
    let turned = prj(
        "x",
        WGS84,
        "Transverse_Mercator central_meridian=29 scale_factor=-1",
        "",
    );
    assert_maps(
        4326,
        &turned,
        [29.5, -26.0],
        [-50_059.251_3, 2_876_930.325_3],
    );
}

#[test]
fn an_edited_text_counts_by_its_numbers_with_a_warning() {
    let moved = [WEB[0] + 100.0, WEB[1]];
    for (name, end, part) in [
        ("WGS_84_Pseudo_Mercator", "", "calls itself EPSG:3857"),
        ("x", WEB_EXTENSION, "100 m from its PROJ4 extension"),
    ] {
        let text = prj(name, WGS84, "Mercator_1SP false_easting=100", end);
        assert!(assert_maps(4326, &text, [9.0, 50.0], moved).contains(part));
    }
    let extension =
        r#",EXTENSION["PROJ4","+proj=merc +datum=WGS84 +x_0=100"],AUTHORITY["EPSG","3395"]"#;
    let text = prj("x", WGS84, "Mercator_1SP", extension);
    let said = assert_maps(4326, &text, [9.0, 50.0], [moved[0], 6_413_524.594_2]);
    assert!(said.contains("calls itself EPSG:3395"), "{said}");

    let short = GK3.replace("3500000", "500000");
    for (datum, map, part) in [
        ("DHDN", &*short, "lies 3000 km"),
        ("MGI", GK3, "another datum"),
    ] {
        let said = warnings_of(&prj(
            "DHDN_3_Degree_Gauss_Zone_3",
            &on_bessel(datum),
            map,
            "",
        ));
        assert!(said.contains("EPSG:31467") && said.contains(part), "{said}");
    }
}

#[test]
fn datums_are_known_by_other_names() {
    for (datum, map, code) in [
        ("D_Potsdam", GK3, 31467),
        ("Rauenberg", GK3, 31467),
        ("Switzerland_CH_1903", SWISS, 21781),
    ] {
        let text = prj("x", &on_bessel(datum), map, "");
        assert_eq!(crs(&text).epsg_code(), Some(code));
        assert!(!warnings_of(&text).contains("none of EPSG's"));
    }
    let guessed = prj("x", &on_bessel("DHDN_Hessen"), GK3, "");
    assert!(warnings_of(&guessed).contains("taken for Deutsches Hauptdreiecksnetz"));
    let on_other_ellipsoid = prj("x", &WGS84.replace("D_WGS_1984", "Potsdam"), GK3, "");
    assert!(warnings_of(&on_other_ellipsoid).contains("no datum shift"));
}

#[test]
fn deprecated_codes_and_zero_shifts_are_told() {
    assert!(warnings_of("31277").contains("deprecated: its successor is EPSG:3909"));
    assert!(warnings_of("4326+5704").contains("deprecated: its successor is EPSG:5736"));
    assert_eq!(warnings_of("+init=epsg:31277"), "");
    for datum in ["D_Local", "DHDN"] {
        let datum = format!(r#"DATUM["{datum}",{BESSEL},TOWGS84[0,0,0,0,0,0,0]]"#);
        assert!(warnings_of(&prj("x", &datum, GK3, "")).contains("all zero"));
    }
    assert!(warnings_of("+proj=longlat +ellps=bessel +towgs84=0,0,0").contains("all zero"));
    assert_eq!(warnings_of("+proj=longlat +ellps=GRS80 +towgs84=0,0,0"), "");
}

#[test]
fn esris_codes_have_their_datums() {
    // BeTA2007 section 6.1.3.
    for text in ["ESRI:31492", "urn:ogc:def:crs:ESRI::31492", "ESRI:31466"] {
        let way = transformer(text, "25832");
        let point = way.forward([2_490_000.0, 5_652_000.0, 0.0]).unwrap();
        assert_near(point, &[279_488.007_6, 5_654_871.712_9], 1e-4);
        assert!(way.warnings().is_empty());
    }
    assert!(!crs("+init=esri:31492").definition().contains("BETA2007"));
    assert!(warnings_of("EPSG:102329").contains("taken for ESRI:102329"));
    for (text, want) in [
        ("ESRI:54003", [-2_802_115.309_8, 8_066_150.609_6]),
        ("ESRI:54029", [-2_345_075.191_4, 8_149_390.438_4]),
        ("ESRI:54042", [-1_684_703.292_3, 6_985_969.229_0]),
        ("ESRI:54052", [-55_707.513_6, 6_784_739.316_1]),
        ("ESRI:102035", [-1_249_754.731_8, -2_655_863.995_0]),
    ] {
        assert_eq!(assert_maps(4326, text, [-25.2, 62.6], want), "");
    }
    // As `+proj=gnom +R=6378137`, since Esri's manual takes the major axis for the radius.
    let said = assert_maps(
        4326,
        "ESRI:102034",
        [-25.2, 62.6],
        [-1_407_674.109_7, -2_991_459.755_6],
    );
    assert!(said.contains("PROJ 9.2"));
    assert_maps(
        4156,
        "ESRI:102065",
        [15.0, 50.0],
        [1_058_219.600_8, 703_105.689_9],
    );
}

#[test]
fn ellipsoidal_heights_have_the_unit_that_the_text_states() {
    let base = format!(r#"GEOGCS["x",{WGS84},UNIT["degree",0.0174532925199433]"#);
    let axes =
        r#"CS[ellipsoidal,3],AXIS["",east],AXIS["",north],AXIS["h",up,LENGTHUNIT["ft",0.3048]]"#;
    let esri = format!(r#"VERTCS["h",{WGS84},PARAMETER["Direction",-1],UNIT["ft",0.3048]]"#);
    let in_feet = prj("x", WGS84, GK3, "").replace(r#""metre",1"#, r#""ft",0.3048"#);
    for (text, height) in [
        (format!(r#"GEOGCRS["x",{WGS84},{axes}]"#), 1000.0),
        (format!(r#"{base},LINUNIT["ft",0.3048]]"#), 1000.0),
        (format!("{base}],{esri}"), -1000.0),
        (
            format!(r#"COMPD_CS["x",{in_feet},VERT_CS["h",VERT_DATUM["e",2002],UNIT["m",1]]]"#),
            304.8,
        ),
    ] {
        let point = transformer("4979", &text)
            .forward([9.0, 50.0, 304.8])
            .unwrap();
        assert!((point[2] - height).abs() < 1e-6, "{text}: {point:?}");
    }
}

const JSON_BASE: &str = r#""name": "x", "datum": {"name": "DHDN", "ellipsoid":
    {"semi_major_axis": 6377397.155, "inverse_flattening": 299.1528128}},
  "coordinate_system": {"subtype": "ellipsoidal", "axis": [
    {"direction": "north", "unit": "degree"}, {"direction": "east", "unit": "degree"}]}"#;

#[test]
fn projjson_is_read() {
    let geographic = format!(r#"{{"type": "GeographicCRS", {JSON_BASE}}}"#);
    let projected = format!(
        r#"{{"type": "ProjectedCRS", "name": "a \"b\"", "base_crs": {{{JSON_BASE}}},
        "conversion": {{"method": {{"name": "Transverse Mercator"}}, "parameters": [
          {{"name": "Longitude of natural origin", "value": 9, "unit": "degree"}},
          {{"name": "False easting", "value": 3500, "unit": {{"conversion_factor": 1000}}}}]}},
        "coordinate_system": {{"subtype": "Cartesian", "axis": [
          {{"direction": "north", "unit": "metre"}}, {{"direction": "east", "unit": "metre"}}]}}}}"#
    );
    assert_eq!(crs(&geographic).epsg_code(), Some(4314));
    assert_eq!(crs(&projected).epsg_code(), Some(31467));
    let compound = format!(
        r#"{{"type": "CompoundCRS", "components": [{projected}, {{"type": "VerticalCRS",
        "datum": {{"name": "Deutsches Haupthoehennetz 1992"}}, "coordinate_system":
        {{"subtype": "vertical", "axis": [{{"direction": "up", "unit": "metre"}}]}}}}]}}"#
    );
    assert!(crs(&compound).name().unwrap().ends_with("+ DHHN92 height"));
    let bound = format!(
        r#"{{"type": "BoundCRS", "source_crs": {geographic}, "target_crs": {},
        "transformation": {{"method": {{"name": "Coordinate Frame rotation"}}, "parameters": [
          {{"name": "X-axis translation", "value": 1, "unit": "metre"}},
          {{"name": "Z-axis rotation", "value": 0.001, "unit": "degree"}},
          {{"name": "Scale difference", "value": 7, "unit": {{"conversion_factor": 1e-6}}}}]}}}}"#,
        geographic.replace("6377397.155", "6378137")
    );
    assert!(
        crs(&bound)
            .definition()
            .contains("towgs84=1,0,0,0,0,-3.6,7 ")
    );
    for (old, new, part) in [
        (
            "\"value\": 9,",
            "\"value\": \"9\",",
            "$.conversion.parameters[0].value is no number",
        ),
        (
            "\"ellipsoid\"",
            "\"figure\"",
            "$.base_crs.datum has no \"ellipsoid\"",
        ),
        (
            "ProjectedCRS",
            "EngineeringCRS",
            "$.type is \"EngineeringCRS\"",
        ),
        ("\"ProjectedCRS\",", "\"ProjectedCRS\"", "line 1 column 25"),
    ] {
        let said = Crs::new(&projected.replace(old, new))
            .unwrap_err()
            .to_string();
        assert!(
            said.starts_with("PROJJSON: ") && said.contains(part),
            "{said}"
        );
    }
}

#[test]
fn arcinfos_keywords_are_read() {
    let albers = "Projection ALBERS\r\nDatum NAD83\r\nZunits NO\r\nUnits METERS\r\nSpheroid GRS1980\r\n\
        Xshift 0.0\r\nYshift 0.0\r\nParameters\r\n 29 30 0.000 /* 1st standard parallel\r\n 45 30 0.000\r\n\
        -96 0 0.000\r\n 23 0 0.000\r\n0.0 /* false easting (meters)\r\n0.0\r\n";
    assert_eq!(
        assert_maps(
            4269,
            albers,
            [-90.0, 40.0],
            [507_398.536_9, 1_903_000.401_7]
        ),
        ""
    );
    let plane = "Projection STATEPLANE\nFipszone 3104\nDatum NAD83\nUnits FEET\nParameters";
    assert_maps(4269, plane, [-73.5, 40.8], [1_122_681.703_5, 231_133.646_2]);
    let south = "Projection UTM\nZone 33\nDatum WGS84\nUnits METERS\nYshift 10000000";
    assert_maps(4326, south, [16.0, -20.0], [604_609.323_8, 7_788_206.443_8]);
    let gk3 = "Projection TRANSVERSE\nDatum POTSDAM\nUnits METERS\nParameters\n1\n9 0 0\n0 0 0\n3500000\n0";
    assert_eq!(crs(gk3).epsg_code(), Some(31467));
    assert!(
        warnings_of(&gk3.replace("Datum POTSDAM", "Spheroid BESSEL")).contains("no datum shift")
    );
    for (old, new, part) in [
        ("9 0 0", "9 x 0", "line 6: \"9 x 0\""),
        ("\n3500000", "", "takes 5 parameters, and has 4"),
        ("TRANSVERSE", "FULLER", "line 1: \"FULLER\""),
        ("Datum POTSDAM\n", "", "neither a DATUM"),
    ] {
        let said = Crs::new(&gk3.replace(old, new)).unwrap_err().to_string();
        assert!(
            said.starts_with("ArcInfo: ") && said.contains(part),
            "{said}"
        );
    }
}

#[test]
fn heights_in_the_eastings_feet_are_told_to_those_who_pass_some() {
    let way = hochwert::Transformer::new("6539", "6319").unwrap();
    way.forward([984_250.0, 194_305.0, 0.0]).unwrap();
    assert_eq!(way.point_warnings(), [""; 0]);
    let [.., metres] = way.forward([984_250.0, 194_305.0, 3937.0]).unwrap();
    assert!((metres - 1200.0).abs() < 1e-9);
    assert!(way.point_warnings()[0].contains("heights count in feet"));
}
