//! The code tables.

use hochwert::mzk::{Code, Layer, Side, Status, flag_label};

use crate::sample::Sample;

fn label(layer: u8, code: &str) -> Option<&'static str> {
    Code::find(layer, code.parse().unwrap()).map(|code| code.label)
}

#[test]
fn the_tables_are_complete() {
    let count = |layer| Layer::find(layer).unwrap().codes.len();
    assert_eq!([36, 46, 90].map(count), [17, 23, 16]);
    assert_eq!([39, 49, 89].map(count), [108, 62, 245]);
    assert_eq!([60, 61].map(count), [39, 49].map(count));
    assert_eq!(Layer::all().len(), 40);
    assert_eq!(Layer::find(92).unwrap().side, Some(Side::LeftToRight));
}

#[test]
fn a_code_means_what_its_layer_says() {
    assert_eq!(label(36, "81"), Some("Geländer, Kettensteher"));
    assert_eq!(label(46, "81"), Some("Verkehrszeichen"));
    assert_eq!(label(49, "81"), Some("Gewässersymbol groß"));
    assert_eq!(label(89, "81"), Some("Gewässername klein"));
    assert_eq!(label(47, "26"), Some("Mauer"));
    assert_eq!(label(90, "01"), Some("Straßenname"));
    assert_eq!(
        [label(39, "81"), label(46, "72"), label(77, "72")],
        [None; 3]
    );
}

#[test]
fn a_code_may_have_several_meanings() {
    let meanings = Code::meanings(39, "79".parse().unwrap());
    let found: Vec<_> = meanings
        .iter()
        .map(|code| (code.status, code.label))
        .collect();
    assert_eq!(
        found,
        [
            (Status::Current, "Kirchenkreuz"),
            (Status::Historic, "Kirchenkreuz dick")
        ]
    );

    let mut sample = Sample::new();
    sample.point(46, "82", (0.0, 0.0)).set(61, "971231");
    sample.point(46, "82", (0.0, 0.0)).set(61, "980101");
    let features = sample.features(false);
    assert!(
        features[0]
            .record
            .label()
            .unwrap()
            .starts_with("Haltestelle")
    );
    assert!(
        features[1]
            .record
            .label()
            .unwrap()
            .starts_with("Schachtdeckel")
    );
}

#[test]
fn texts_have_their_height_on_the_ground() {
    for (layer, code, metres) in [
        (90, "01", Some(0.6)),
        (96, "56", Some(1.0)),
        (89, "40", Some(3.4)),
        (89, "69", Some(3.0)),
        (89, "24", None),
    ] {
        let features = Sample::new()
            .text(layer, code, (0.0, 0.0), 0, "1")
            .features(false);
        assert_eq!(features[0].text_height(), metres, "{layer}/{code}");
    }
}

#[test]
fn flags_have_names() {
    assert_eq!(flag_label(8, '6'), Some("Einfahrt"));
    assert_eq!(flag_label(17, '7'), Some("endgültig bearbeitet"));
    assert_eq!(flag_label(18, ' '), Some("keine Besonderheiten"));
    assert_eq!(flag_label(14, '#'), flag_label(14, '5'));
    assert_eq!([flag_label(14, '_'), flag_label(12, '5')], [None; 2]);
}

#[test]
fn a_terrain_boundary_names_its_neighbours() {
    let mut sample = Sample::at("103081/01 A");
    sample.segment(64, "01", "1342", &[(0.0, 0.0), (1.0, 0.0)]);
    sample.set_in(3, 77, "103082/01 A103081/01  103080/01 B");
    let features = sample.features(false);
    assert_eq!(
        features[0].record.neighbours(),
        ["103082/01 A", "103081/01", "103080/01 B"]
    );
}
