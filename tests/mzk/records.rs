//! Reading and writing records.

use hochwert::mzk::*;
use proptest::prelude::*;

use crate::sample::{Sample, street};
use crate::support::seeded;

/// Every field differs from its neighbours.
const FULL: &str = concat!(
    "04711000020",
    "89",
    "0123",
    "0A",
    "0",
    "0",
    "3",
    "0",
    "12345678",
    "-12345678",
    "341234567",
    "1",
    "   -1234",
    "L",
    "6",
    "991231",
    "2",
    "4",
    "  77",
    "3595",
    "Stg. 2 Süd           12A- 12B           ",
    "Reserve   ",
);

fn parsed(line: &str) -> Record {
    Record::parse(line).unwrap().0
}

fn with(column: usize, text: &str) -> String {
    let mut sample = Sample::new();
    sample.point(46, "80", (5.0, 5.0)).set(column, text);
    sample.lines.pop().unwrap()
}

#[test]
fn all_22_fields_are_read() {
    let record = parsed(FULL);
    assert_eq!(record.location, "04711000020");
    assert_eq!((record.layer, record.number), (89, 123));
    assert_eq!(record.code, "0A");
    assert_eq!(
        (record.geometry, record.line_flag),
        (GeometryType::Point, LineFlag::Running)
    );
    assert_eq!(
        (record.point_mark, record.segment_mark),
        (PointMark::SplitText, SegmentMark::Plain)
    );
    assert_eq!(record.point_number, 12_345_678);
    assert_eq!(
        (record.easting_mm, record.northing_mm),
        (-12_345_678, 341_234_567)
    );
    assert_eq!(
        (record.height_quality, record.height()),
        (HeightQuality::Inexact, Some(-1.234))
    );
    assert_eq!((record.origin, record.position_quality), ('L', '6'));
    assert_eq!(record.date.unwrap().to_string(), "1999-12-31");
    assert_eq!((record.processing_state, record.display_mark), (2, Some(4)));
    assert_eq!((record.reference, record.angle_tenths), (77, 3595));
    assert_eq!(record.text, "Stg. 2 Süd           12A- 12B");
    assert_eq!(record.lettering(), "Stg. 2 Süd");
    assert_eq!(record.parent_text().unwrap(), "12A-12B");
    assert_eq!(record.filler, "Reserve");
}

#[test]
fn each_length_and_minus_is_read_alike_and_written_back() {
    let trimmed = with(32, "   -30000");
    let apart = with(32, "-   30000");
    let record = parsed(&trimmed);
    assert_eq!(record.easting_mm, -30_000);
    assert_eq!(parsed(&with(32, "-00030000")), record);
    for line in [
        format!("{trimmed:126}"),
        format!("{apart:116}"),
        trimmed,
        apart,
    ] {
        let (found, style) = Record::parse(&line).unwrap();
        assert_eq!(found, record);
        assert_eq!(found.format(style).unwrap(), line);
    }
    assert_eq!(parsed(&with(51, "-   1234")).height(), Some(-1.234));
}

#[test]
fn a_decomposed_umlaut_takes_one_column() {
    let line = FULL.replace("ü", "u\u{308}");
    let (record, style) = Record::parse(&line).unwrap();
    assert_eq!(record.format(style).unwrap(), line);
}

#[test]
fn years_run_from_1951_to_2050() {
    for (digits, year) in [("51", 1951), ("99", 1999), ("00", 2000), ("50", 2050)] {
        assert_eq!(parsed(&with(61, digits)).date.unwrap().year(), year);
    }
    assert_eq!(parsed(&with(61, "010229")).date, None);
}

#[test]
fn a_point_number_that_is_not_numeric_is_0() {
    for field in ["   GP 12", "        ", "12-3    ", "      -5"] {
        assert_eq!(parsed(&with(24, field)).point_number, 0);
    }
}

#[test]
fn an_absent_height_is_not_0_and_a_radius_is_no_height() {
    assert_eq!(parsed(&with(50, "0       0")).height(), Some(0.0));
    for field in [
        "2       0",
        "0        ",
        "        0",
        "6    2500",
        "7    2500",
    ] {
        assert_eq!(parsed(&with(50, field)).height(), None, "{field}");
    }
    assert_eq!(parsed(&with(50, "6    2500")).radius(), Some(2.5));
}

#[test]
fn every_kind_of_location_is_recognised() {
    use Location::*;
    let sheet = |part, terrain_model| Sheet {
        sheet: "103081",
        part,
        terrain_model,
    };
    for (text, expected) in [
        (
            "04711000020",
            Section {
                street: 4711,
                section: 20,
            },
        ),
        ("04711      ", Street { street: 4711 }),
        ("103081/01", sheet(1, None)),
        ("103081/12 J", sheet(12, Some('J'))),
        (
            "04711/03AB",
            GasPlan {
                street: 4711,
                number: 3,
                suffix: "AB",
            },
        ),
        (
            "GZ98A123/02",
            FileNumber {
                year: 1998,
                number: "A123",
                part: 2,
            },
        ),
        ("103081/01 K", Other("103081/01 K")),
        ("Südbahnhof", Other("Südbahnhof")),
    ] {
        assert_eq!(Location::parse(text), expected);
    }
}

#[test]
fn a_line_that_would_be_misread_is_refused() {
    let good = with(1, "");
    for (line, place) in [
        (with(32, "5000     "), "column 32"),
        (with(41, "341005,00"), "column 41"),
        (with(41, "         "), "column 41"),
        (with(51, "  12.500"), "column 51"),
        (with(20, "x"), "column 20"),
        (with(12, "-1"), "column 12"),
        (good[..56].into(), "column 57"),
        (format!(" {good}"), "column"),
        (format!("{good:126}{good}"), "column 127"),
        (format!("{good}\n{good}"), "more than one"),
        (String::new(), "0 characters"),
    ] {
        let message = Record::parse(&line).unwrap_err().to_string();
        assert!(message.contains(place), "{line}: {message}");
    }
}

#[test]
fn a_value_that_does_not_fit_is_refused() {
    type Change = fn(&mut Record);
    let changes: [(Change, usize); 6] = [
        (|record| record.layer = 100, 12),
        (|record| record.easting_mm = -100_000_000, 32),
        (|record| record.geometry = GeometryType::Free(10), 20),
        (|record| record.date = "2051-01-01".parse().ok(), 61),
        (|record| record.text = "x".repeat(41), 77),
        (|record| record.text = "a\nb".into(), 77),
    ];
    for (change, column) in changes {
        let mut record = parsed(FULL);
        change(&mut record);
        assert_eq!(record.format(Style::default()).unwrap_err().column, column);
    }
}

/// The street as people's programs save it.
pub fn saved_forms() -> Vec<Vec<u8>> {
    let sample = street();
    let padded = |width| {
        sample
            .lines
            .iter()
            .map(move |line| format!("{line:width$}\r\n"))
    };
    let marked = format!("\u{feff}{}", sample.joined("\r\n"));
    vec![
        sample.bytes(),
        [&sample.bytes()[..], b"\x1a"].concat(),
        sample.joined("\n").trim_end().into(),
        sample.joined("\r").into(),
        sample.joined("\r\n\r\n").into(),
        padded(126).collect::<String>().into(),
        padded(116).collect::<String>().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.into(),
    ]
}

fn written(document: &Document) -> Vec<u8> {
    let mut bytes = Vec::new();
    document.write(&mut bytes).unwrap();
    bytes
}

#[test]
fn every_saved_form_reads_alike_and_comes_back_byte_for_byte() {
    let clean = Document::read(&street().bytes()[..]).unwrap();
    assert_eq!(clean.records().count(), street().lines.len());
    for bytes in saved_forms() {
        let document = Document::read(&bytes[..]).unwrap();
        assert_eq!(document.findings(), []);
        assert!(document.records().eq(clean.records()));
        assert_eq!(written(&document), bytes);
    }
}

#[test]
fn an_edit_changes_its_own_line_only() {
    let mut sample = Sample::new();
    sample.set(24, "not-num.").point(46, "80", (5.0, 5.0));
    sample
        .set(32, "-    5000")
        .set(126, " ")
        .lines
        .push("scribble".into());
    let mut document = Document::read(&sample.bytes()[..]).unwrap();
    document.records_mut().last().unwrap().text = "Föhre".into();
    assert_eq!(written(&document), sample.set_in(3, 77, "Föhre").bytes());

    document.records_mut().last().unwrap().text = "Łódź".into();
    let mut bytes = Vec::new();
    let message = document.write(&mut bytes).unwrap_err().to_string();
    assert!(
        message.starts_with("line 3: Windows-1252 has no"),
        "{message}"
    );
    assert!(bytes.is_empty());
}

#[test]
fn a_file_can_be_written_anew_or_continued() {
    let bytes = street().bytes();
    let mut document = Document::default();
    Reader::new(&bytes[..]).for_each(|record| document.push(record.unwrap()));
    assert_eq!(written(&document), bytes);

    let line = with(1, "");
    let mut document = Document::read(format!("{line}\n{line}\x1a").as_bytes()).unwrap();
    document.push(parsed(&line));
    assert_eq!(
        written(&document),
        format!("{line}\n{line}\n{line}\x1a").as_bytes()
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn numbers_and_texts_survive_writing(
        easting in -99_999_999..=999_999_999,
        z in -9_999_999..=99_999_999,
        text in "([ -~äß€]{0,39}[!-~])?",
        minus in prop_oneof![Just(Minus::BeforeDigits), Just(Minus::FirstColumn)],
    ) {
        let mut record = parsed(FULL);
        (record.easting_mm, record.z_mm, record.text) = (easting, z, text);
        let line = record.format(Style { length: Length::Full, minus }).unwrap();
        prop_assert_eq!(line.chars().count(), 126);
        prop_assert_eq!(parsed(&line), record);
    }

    #[test]
    fn a_damaged_file_loses_no_byte_and_no_record(
        damage in prop::collection::vec((0..6000_usize, prop_oneof![b'0'..=b'9', any::<u8>()]), 1..40),
        close_openings: bool,
    ) {
        let mut bytes = street().bytes();
        for (index, byte) in damage {
            bytes[index] = byte;
        }
        let document = Document::read(&bytes[..]).unwrap();
        prop_assert_eq!(&written(&document), &bytes);

        let mut features = Features::new(Reader::new(&bytes[..]));
        features.close_openings(close_openings);
        features.keep_source(true);
        let mut lines: Vec<u64> = features.flatten().flat_map(|f| f.source).map(|(n, _)| n).collect();
        lines.dedup();
        prop_assert_eq!(lines.len(), document.records().count());
    }
}
