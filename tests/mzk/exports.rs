//! The content of each format.

use serde_json::{Value, json};

use crate::sample::{STREET_COUNTS, Sample, street};
use crate::support::project_path;
use crate::workspace::{Workspace, counts, find};

/// Texts that mean something in one format or another.
pub const AWKWARD_TEXTS: [&str; 6] = [
    "=1+1",
    "\"a\",'b'); DROP TABLE texts",
    "</text>&amp;",
    "50%%d ^J",
    r"C:\U+0041\P",
    "Łódź €",
];

pub fn awkward() -> Sample {
    let mut sample = Sample::new();
    for text in AWKWARD_TEXTS {
        sample.text(90, "04", (0.0, 0.0), 0, text);
    }
    sample
}

fn converted(sample: &Sample, format: &str) -> String {
    let finished = Workspace::with(sample).mzk(&format!("convert in.mzk --format {format}"));
    assert_eq!(finished.code, Some(0), "{}", finished.stderr);
    let latin = || {
        finished
            .bytes
            .iter()
            .map(|&byte| char::from(byte))
            .collect()
    };
    if format.starts_with("dxf") {
        latin()
    } else {
        finished.stdout
    }
}

#[test]
fn geojson_carries_the_attributes() {
    let features = Workspace::with(&street()).features("--crs EPSG:31256");
    assert_eq!(counts(&features), STREET_COUNTS);
    let expected = json!({
        "kind": "text", "location": "04711000020", "layer": 90, "number": 2, "code": "04",
        "label": "freier Text", "text": "Amt <A&B>", "angle": 359.5, "text_height": 0.6,
        "height": null, "height_quality": 2, "date": "2001-05-23", "origin": "4",
    });
    let found = find(&features, "text", "Amt <A&B>");
    for (name, value) in expected.as_object().unwrap() {
        assert_eq!(&found["properties"][name], value, "{name}");
    }
    assert_eq!(
        found["geometry"],
        json!({"type": "Point", "coordinates": [2, 341_013.5]})
    );
    assert_eq!(
        find(&features, "text", "12A-12B")["properties"]["text_height"],
        1.0
    );
    assert_eq!(
        find(&features, "label", "Hydrant")["geometry"]["coordinates"][2],
        -1.234
    );
    assert_eq!(
        find(&features, "opening", "driveway")["properties"]["side"],
        "right"
    );
    let circle = &find(&features, "kind", "circle")["properties"];
    assert_eq!(
        [&circle["radius"], &circle["centre_x"], &circle["height"]],
        [&json!(2.5), &json!(45.5), &Value::Null]
    );
}

#[test]
fn heights_go_over_the_adriatic_and_radii_do_not() {
    let features = Workspace::with(&street()).features("--heights adriatic");
    let tree = find(&features, "label", "Baum");
    assert_eq!(tree["geometry"]["coordinates"][2], 169.18);
    assert_eq!(tree["properties"]["height"], 169.18);
    assert_eq!(
        find(&features, "kind", "circle")["properties"]["radius"],
        2.5
    );
    assert_eq!(
        find(&features, "kind", "text")["properties"]["height"],
        Value::Null
    );
}

#[test]
fn a_line_with_some_heights_is_flat_and_lists_them() {
    let mut sample = Sample::new();
    sample
        .segment(36, "79", "1340", &[(0.0, 0.0), (1.0, 0.0)])
        .set(50, "2       0");
    let line = &Workspace::with(&sample).features("--crs EPSG:31256")[2];
    assert_eq!(
        line["geometry"]["coordinates"],
        json!([[0, 341_000], [1, 341_000]])
    );
    assert_eq!(line["properties"]["partial_heights"], "12.5 ?");
}

#[test]
fn csv_has_a_row_per_feature_and_no_formulas() {
    let table = converted(&street(), "csv");
    assert_eq!(
        table.lines().count(),
        1 + STREET_COUNTS.iter().sum::<usize>()
    );
    assert!(table.starts_with("kind,location,layer,number,code,label,text,"));
    assert!(table.contains(",Bäckerstraße,") && table.contains(",Amt <A&B>,"));
    assert!(
        table.contains(",15,340994.5,POINT Z (15 340994.5 -1.234),,\n") && !table.contains('\'')
    );

    let table = converted(awkward().set(18, "@A").set(59, "-"), "csv");
    for cell in [
        ",'=1+1,",
        ",'@A,",
        ",'-,",
        ",\"\"\"a\"\",'b'); DROP TABLE texts\",",
    ] {
        assert!(table.contains(cell), "{cell}");
    }
}

#[test]
fn geopackage_has_a_table_per_kind() {
    let workspace = Workspace::with(&street());
    workspace.mzk("convert in.mzk -o OUT.GPKG").success();
    let database = rusqlite::Connection::open(workspace.path("OUT.GPKG")).unwrap();
    let number = |sql: &str| {
        database
            .query_row(sql, [], |row| row.get::<_, i64>(0))
            .unwrap() as usize
    };
    let tables = ["lines", "points", "symbols", "circles", "texts"];
    assert_eq!(
        tables.map(|name| number(&format!("SELECT count(*) FROM {name}"))),
        STREET_COUNTS
    );
    assert_eq!(
        number("SELECT count(*) FROM rtree_lines_geom"),
        STREET_COUNTS[0]
    );
    assert_eq!(
        number("SELECT count(*) FROM texts WHERE text IN ('Bäckerstraße', 'Amt <A&B>')"),
        2
    );
    assert_eq!(
        number("SELECT count(*) FROM gpkg_geometry_columns WHERE srs_id = 31256"),
        5
    );
    assert_eq!(number("SELECT count(*) FROM pragma_foreign_key_check"), 0);
    assert_eq!(number("PRAGMA application_id"), 0x4750_4B47);
}

/// The values of a group code in each entity of a type.
fn groups(dxf: &str, entity: &str, code: &str) -> Vec<String> {
    let lines: Vec<&str> = dxf.lines().collect();
    let (mut values, mut inside) = (Vec::new(), false);
    for pair in lines.chunks(2) {
        if pair[0].trim() == "0" {
            inside = pair[1] == entity;
        } else if inside && pair[0].trim() == code {
            values.push(pair[1].into());
        }
    }
    values
}

#[test]
fn dxf_keeps_true_arcs_and_circles() {
    let mut sample = Sample::new();
    sample
        .segment(36, "26", "2340", &[(0.0, 5.0), (3.0, 4.0), (5.0, 0.0)])
        .set(51, "   12800");
    sample.segment(
        39,
        "42",
        "3340",
        &[(0.0, 0.0), (1.0, 1.0), (2.0, 0.0), (3.0, 0.0), (4.0, 0.0)],
    );
    let dxf = converted(sample.circle("79", (45.0, -10.0), 2500), "dxf");
    let first = |entity, code| groups(&dxf, entity, code).remove(0);
    let arc = ["8", "10", "20", "30", "40", "50", "51"].map(|code| first("ARC", code));
    assert_eq!(arc, ["36_26_MAUER", "0", "341000", "12.6", "5", "0", "90"]);
    assert!(groups(&dxf, "ARC", "1000").contains(&"heights=12.5 12.5 12.8".into()));
    assert_eq!(
        ["10", "20", "40"].map(|code| first("CIRCLE", code)),
        ["45", "340990", "2.5"]
    );
    assert!(groups(&dxf, "CIRCLE", "30").is_empty());
    // tan(-90° / 4) for each clockwise quarter, then the straight part.
    assert_eq!(
        groups(&dxf, "VERTEX", "42"),
        ["-0.4142135624", "-0.4142135624", "0", "0", "0"]
    );
    assert_eq!(groups(&dxf, "LAYER", "2").len(), 5);
}

#[test]
fn dxf_keeps_the_point_that_a_faulty_chain_leaves_over() {
    let points = [(0.0, 0.0), (1.0, 1.0), (2.0, 0.0), (7.0, 0.0)];
    let dxf = converted(Sample::new().segment(39, "42", "3340", &points), "dxf");
    assert_eq!(groups(&dxf, "VERTEX", "10"), ["0", "1", "2", "7"]);
}

#[test]
fn dxf_keeps_arcs_only_where_the_crs_does() {
    for (crs, arcs, circles) in [("EPSG:25833", 2, 1), ("EPSG:4326", 0, 0)] {
        let dxf = converted(&street(), &format!("dxf --crs {crs}"));
        let count = |entity| groups(&dxf, entity, "8").len();
        assert_eq!((count("ARC"), count("CIRCLE")), (arcs, circles), "{crs}");
        assert_eq!(count("POLYLINE") + arcs + circles, STREET_COUNTS[0] + 1);
    }
}

#[test]
fn dxf_texts_stay_text() {
    let dxf = converted(&street(), "dxf");
    assert_eq!(
        groups(&dxf, "TEXT", "1"),
        ["Dkm", "Bäckerstraße", "Amt <A&B>", "12A-12B", "7"]
    );
    assert_eq!(groups(&dxf, "TEXT", "40"), ["1.6", "0.6", "0.6", "1", "1"]);
    assert_eq!(groups(&dxf, "TEXT", "50"), ["90", "0", "359.5", "0", "0"]);
    assert_eq!(groups(&dxf, "POINT", "50"), ["0", "45"]);
    let escaped = groups(&converted(&awkward(), "dxf"), "TEXT", "1");
    assert_eq!(
        escaped[3..],
        [
            "50%%%%%%d ^ J",
            r"C:\U+005CU+0041\P",
            "\\U+0141ód\\U+017A \u{80}"
        ]
    );
}

/// With HOCHWERT_WRITE_IMAGES set, this also writes the picture in the manual.
#[test]
fn svg_draws_every_feature_with_north_up() {
    let svg = converted(&street(), "svg");
    if std::env::var_os("HOCHWERT_WRITE_IMAGES").is_some() {
        std::fs::write(project_path("docs/images/city-map.svg"), &svg).unwrap();
    }
    let count = |kind| svg.matches(&format!("data-kind=\"{kind}\"")).count();
    assert_eq!(
        ["line", "point", "symbol", "circle", "text"].map(count),
        STREET_COUNTS
    );
    assert!(svg.contains(">Bäckerstraße</text>") && svg.contains(">Amt &lt;A&amp;B&gt;</text>"));
    // The first node, at (-4, 0), is the origin.
    assert!(svg.contains(r##"href="#gully" transform="translate(50.7 -6.4) rotate(-45)"##));
    assert!(svg.contains(">1:200, ") && svg.contains(">341010</text>"));
    assert!(converted(&awkward(), "svg").contains(">&lt;/text&gt;&amp;amp;</text>"));
}

#[test]
fn svg_stays_small_for_a_vast_or_empty_map() {
    let mut sample = Sample::new();
    sample.segment(
        36,
        "26",
        "1340",
        &[(-99_000.0, 0.0), (999_000.0, 600_000.0)],
    );
    for options in ["svg", "svg --code 99"] {
        let svg = converted(&sample, options);
        assert!(svg.len() < 200_000 && !svg.contains("NaN") && svg.ends_with("</svg>\n"));
    }
}
