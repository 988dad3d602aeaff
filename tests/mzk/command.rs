//! `check`, `info`, and what `convert` does for every format.

use std::fs;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::records::saved_forms;
use crate::sample::{STREET_COUNTS, Sample, street};
use crate::support::{hochwert, run};
use crate::workspace::{Workspace, counts, features_of, find};

const FORMATS: [&str; 6] = ["geojson", "gpkg", "dxf", "svg", "csv", "mzk"];

#[test]
fn check_reports_as_text_and_json() {
    let clean = Workspace::with(&street()).mzk("check in.mzk").success();
    assert!(clean.ends_with("records, 0 errors, 0 warnings\n"));

    let mut sample = Sample::new();
    sample.point(46, "ZZ", (0.0, 0.0));
    let warned = Workspace::with(&sample).mzk("check in.mzk").success();
    assert!(
        warned.starts_with("in.mzk:3:18: warning: code ZZ is unknown in layer 46 (section 3.4)\n")
    );

    let broken = Workspace::with(sample.set(14, "0002")).mzk("check --json in.mzk absent.mzk");
    assert_eq!(broken.code, Some(1));
    let report: Value = serde_json::from_str(&broken.stdout).unwrap();
    assert_eq!(
        (&report["errors"], &report["warnings"]),
        (&json!(2), &json!(1))
    );
    let expected = json!({
        "file": "in.mzk", "line": 3, "column": 14, "severity": "error", "section": "3.3",
        "message": "the running number is 0002, and 0001 is due",
    });
    assert_eq!(report["findings"][0], expected);
    assert_eq!(report["findings"][2]["file"], "absent.mzk");
}

#[test]
fn info_summarises() {
    let workspace = Workspace::with(&street());
    let text = workspace.mzk("info in.mzk").success();
    assert!(text.contains("24 lines, 15 points, 2 symbols, 1 circle, 5 texts"));
    assert!(text.contains("RBW street 04711, section 000020"));
    let report: Value =
        serde_json::from_str(&workspace.mzk("info --json in.mzk").success()).unwrap();
    assert_eq!(report[0]["records"], street().lines.len());
    assert_eq!(
        report[0]["extent"],
        json!([-4.0, 340_985.0, 52.0, 341_017.0])
    );
    assert_eq!(report[0]["heights"], json!([-1.234, 12.5]));
    assert_eq!(
        (&report[0]["entrances"], &report[0]["driveways"]),
        (&json!(2), &json!(1))
    );
}

#[test]
fn every_subcommand_has_examples() {
    for subcommand in ["", "info", "check", "convert"] {
        let help = Workspace::with_bytes(b"")
            .mzk(&format!("{subcommand} --help"))
            .success();
        assert!(help.contains(&format!("Examples:\n  hochwert mzk {subcommand}")));
    }
}

#[test]
fn filters_select_whole_features() {
    let workspace = Workspace::with(&street());
    for (filter, expected) in [
        ("--layer 11-14", [12, 0, 0, 0, 0]),
        ("--layer 47,56 --layer 1", [0, 2, 2, 1, 0]),
        ("--code 80,1d,1", [0, 5, 0, 0, 2]),
        ("--layer 13 --code 72", [1, 0, 0, 0, 0]),
        ("--location 04711", STREET_COUNTS),
        ("--location 04712", [0; 5]),
        // A rail crosses this box without a vertex in it; the next lies inside the circle.
        ("--box -1,340998,1,340999", [1, 0, 0, 0, 0]),
        ("--box 45,340988,46,340989", [0; 5]),
    ] {
        assert_eq!(counts(&workspace.features(filter)), expected, "{filter}");
    }
    let in_degrees = workspace.mzk("convert in.mzk --box 16,48,17,49");
    assert!(
        in_degrees
            .stderr
            .contains("the box is in metres of EPSG:31256")
    );
    for filter in [
        "--layer 14-11",
        "--code 123",
        "--box 1,2,3",
        "--box 0,0,NaN,1",
    ] {
        assert_eq!(
            workspace.mzk(&format!("convert in.mzk {filter}")).code,
            Some(2)
        );
    }
}

#[test]
fn several_files_and_standard_input_are_joined() {
    let workspace = Workspace::with(&street());
    let mut command = hochwert();
    command
        .args(["mzk", "convert", "-"])
        .arg(workspace.path("in.mzk"));
    let features = features_of(&run(&mut command, street().bytes()).success());
    assert_eq!(counts(&features), STREET_COUNTS.map(|count| 2 * count));
}

#[test]
fn mzk_comes_back_byte_for_byte_even_onto_itself() {
    let scribbled = [&street().bytes()[..], b"scribble"].concat();
    for bytes in saved_forms().into_iter().chain([scribbled]) {
        let workspace = Workspace::with_bytes(&bytes);
        assert_eq!(workspace.mzk("convert in.mzk --format mzk").bytes, bytes);
        workspace.mzk("convert in.mzk -o in.mzk").success();
        assert_eq!(workspace.read("in.mzk"), bytes);
    }
}

#[test]
fn a_selection_of_mzk_keeps_its_lines() {
    let mut expected = street();
    expected
        .lines
        .retain(|line| matches!(&line[11..13], "13" | "90"));
    for bytes in saved_forms().into_iter().take(5) {
        let selection =
            Workspace::with_bytes(&bytes).mzk("convert in.mzk --format mzk --layer 13,90");
        assert_eq!(selection.bytes, expected.bytes());
    }
    let refusal = Workspace::with(&street()).mzk("convert in.mzk -o out.mzk --crs EPSG:4326");
    assert!(refusal.code == Some(1) && refusal.stderr.contains("--crs does not apply"));
}

#[test]
fn the_input_is_never_replaced_by_less() {
    let workspace = Workspace::with(&street());
    for options in ["--format csv", "--format gpkg", "--layer 11"] {
        let refusal = workspace.mzk(&format!("convert in.mzk -o ./in.mzk {options}"));
        assert!(refusal.code == Some(1) && refusal.stderr.contains("would replace the input"));
        assert_eq!(workspace.read("in.mzk"), street().bytes());
    }
}

#[test]
fn an_unreadable_line_stops_the_conversion_and_spares_the_old_output() {
    let workspace = Workspace::with(street().set(35, "?"));
    let place = format!("in.mzk:{}:32", street().lines.len());
    for format in FORMATS {
        fs::write(workspace.path("old"), "kept").unwrap();
        let arguments = format!("convert in.mzk -o old --format {format} --location 0");
        let stopped = workspace.mzk(&arguments);
        assert!(
            stopped.code == Some(1) && stopped.stderr.contains(&place),
            "{stopped:?}"
        );
        assert_eq!(
            (workspace.read("old"), workspace.file_count()),
            (b"kept".into(), 2)
        );

        let went_on = workspace.mzk_with(&arguments, &["--keep-going"]);
        assert!(went_on.code == Some(0) && went_on.stderr.contains("1 line left out"));
    }
}

#[test]
fn a_broken_rule_is_reported_and_the_feature_kept() {
    let mut sample = Sample::new();
    sample.point(46, "ZZ", (0.0, 0.0)).set(14, "0007");
    let finished = Workspace::with(&sample).mzk("convert in.mzk");
    assert!(
        finished
            .stderr
            .contains("in.mzk:3:18: warning: code ZZ is unknown")
    );
    let features = features_of(&finished.success());
    assert_eq!(
        find(&features, "code", "ZZ")["properties"]["label"],
        Value::Null
    );
}

#[test]
fn what_is_no_mzk_is_refused_by_name() {
    for (bytes, reason) in [
        (&b""[..], "in.mzk: the file holds no MZK records"),
        (b"x,y\n1,2\n", "in.mzk:1:4: "),
        (
            &[b'7'; 100_000],
            "in.mzk:1: error: the line is longer than the limit",
        ),
    ] {
        let workspace = Workspace::with_bytes(bytes);
        for arguments in [
            "info in.mzk",
            "convert in.mzk --keep-going",
            "convert in.mzk -o a.mzk",
        ] {
            let refusal = workspace.mzk(arguments);
            assert!(
                refusal.code == Some(1) && refusal.stderr.contains(reason),
                "{refusal:?}"
            );
        }
        assert_eq!(
            (workspace.mzk("check in.mzk").code, workspace.file_count()),
            (Some(1), 1)
        );
    }
    let refusal = Workspace::with(&street()).mzk("convert in.mzk -o out.shp");
    assert!(refusal.code == Some(1) && refusal.stderr.contains("give --format"));
}

#[test]
fn a_closed_pipe_is_no_news() {
    let workspace =
        Workspace::with_bytes(&Sample::new().circle("79", (0.0, 0.0), 90_000_000).bytes());
    for format in ["geojson", "gpkg", "svg", "csv"] {
        let mut command = hochwert();
        command.args(["mzk", "convert", "--crs", "EPSG:31256", "--format", format]);
        command
            .arg(workspace.path("in.mzk"))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        drop(child.stdout.take());
        assert_eq!(child.wait_with_output().unwrap().stderr, b"", "{format}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for format in FORMATS {
        let arguments = format!("convert in.mzk -o /dev/full --format {format}");
        let failed = Workspace::with(&street()).mzk(&arguments);
        assert!(
            failed.code == Some(1) && failed.stderr.contains("/dev/full: "),
            "{failed:?}"
        );
    }
}
