//! What DXF and SVG show, and how.

use crate::sample::Sample;
use crate::workspace::Workspace;

fn converted(sample: &Sample, format: &str) -> String {
    Workspace::with(sample)
        .mzk(&format!("convert in.mzk --format {format}"))
        .success()
}

/// The value of a group in the entry of a table that has this name.
fn group(dxf: &str, name: &str, code: u16) -> f64 {
    let lines = Vec::from_iter(dxf.lines().map(str::trim));
    let mut entry = lines
        .chunks(2)
        .skip_while(|it| !(it[0] == "2" && it[1].starts_with(name)));
    entry.find(|it| it[0] == code.to_string()).expect(name)[1]
        .parse()
        .unwrap()
}

#[test]
fn dxf_turns_off_what_is_not_drawn_and_one_of_the_twins() {
    let mut sample = Sample::new();
    sample.segment(36, "69", "1340", &[(0.0, 0.0), (9.0, 0.0)]);
    sample.segment(39, "69", "1340", &[(0.0, 0.0), (9.0, 0.0)]);
    for code in ["24", "47", "40", "41"] {
        sample.text(89, code, (1.0, 1.0), 0, "Gasse");
    }
    assert!(group(&converted(&sample, "dxf"), "89_41", 62) > 0.0);
    let dxf = converted(sample.text(89, "42", (1.0, 1.0), 0, "Gasse"), "dxf");
    let is_on = |layer| group(&dxf, layer, 62) > 0.0;
    assert_eq!(["36_69", "89_24", "89_47", "89_41"].map(is_on), [false; 4]);
    assert_eq!(["39_69", "89_40", "89_42"].map(is_on), [true; 3]);
}

#[test]
fn dxf_opens_on_the_data() {
    let dxf = converted(Sample::new().point(46, "80", (0.0, 100.0)), "dxf");
    assert_eq!(
        [12, 22].map(|code| group(&dxf, "*ACTIVE", code)),
        [24.0, 341_050.0]
    );
    assert!((100.0..150.0).contains(&group(&dxf, "*ACTIVE", 40)));
}

#[test]
fn the_display_flag_chooses_the_line_type() {
    for (flag, classes, line_type) in [
        ("3", "thin short-dashed", Some("DASHED")),
        ("4", "thin thick", None),
        ("8", "thin long-dashed thick", Some("LONG_DASHED")),
        ("9", "thin long-dashed", Some("LONG_DASHED")),
    ] {
        let mut sample = Sample::new();
        sample
            .segment(36, "79", "1340", &[(0.0, 0.0), (9.0, 0.0)])
            .set_in(3, 68, flag);
        let svg = converted(&sample, "svg");
        assert!(svg.contains(&format!("<path class=\"{classes}\"")), "{svg}");
        assert!(svg.contains(".short-dashed{stroke-dasharray:"));
        let dxf = converted(&sample, "dxf");
        let entities = dxf.split_once("ENTITIES").unwrap().1;
        let found = entities
            .split_once("\n  6\r\n")
            .and_then(|it| it.1.lines().next());
        assert_eq!(found, line_type);
    }
}
