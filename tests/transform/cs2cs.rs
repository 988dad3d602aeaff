//! `cs2cs` on the points of BeTA2007 section 3.2.1.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::support::run;

const JOB: &str = "+proj=tmerc +lon_0=6 +x_0=2500000 +ellps=bessel +nadgrids=BETA2007.gsb +to +proj=utm +zone=32 +ellps=GRS80 +datum=WGS84";
const RESULT: &str = "279488.01\t5654871.71 0.00";

fn cs2cs(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cs2cs"));
    command
        .args(arguments.split_whitespace())
        .env_remove("HOCHWERT_GRID_FALLBACK");
    command
}

#[test]
fn flags_shape_input_and_output() {
    for (flags, input, output) in [
        ("", "2490000 5652000", RESULT),
        (
            "-f %.4f",
            "2490000 5652000 12.5 well",
            "279488.0076\t5654871.7129 12.5000 well",
        ),
        ("-rs", "5652000 2490000", "5654871.71\t279488.01 0.00"),
        (
            "-I",
            "279488.0076 5654871.7129",
            "2490000.00\t5652000.00 0.00",
        ),
        ("-E -e none", "1 2 id", "1 2\tnone 0.00 id"),
        ("-t!", "!1 2", "!1 2"),
    ] {
        assert_eq!(
            run(&mut cs2cs(&format!("{flags} {JOB}")), input).success(),
            format!("{output}\n")
        );
    }
}

#[test]
fn unreadable_lines_are_kept_and_reported() {
    let done = run(
        &mut cs2cs(JOB),
        "x y\n\n2490000,5 5652000,5\n2490000 5652000,5\n2400000 5652000\n",
    );
    assert_eq!(
        done.stdout,
        "*\t* 0.00 x y\n\n*\t* 0.00 2490000,5 5652000,5\n*\t* 0.00 2490000 5652000,5\n*\t* 0.00\n"
    );
    assert!(
        done.stderr
            .contains("line 3: it does not start with two coordinates"),
        "{}",
        done.stderr
    );
    assert!(
        done.stderr
            .contains("line 5: the point lies outside every grid"),
        "{}",
        done.stderr
    );
}

#[test]
fn encodings_and_line_endings_read_alike() {
    let line = "2490000 5652000 Mühle";
    let utf16: Vec<u8> = format!("\u{feff}{line}\n")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for input in [utf16, format!("\u{feff}{line}").into()] {
        assert_eq!(
            run(&mut cs2cs(JOB), input).success(),
            format!("{RESULT} Mühle\n")
        );
    }
    let done = run(
        &mut cs2cs(JOB),
        b"2490000 5652000 M\xfchle\r\n2490000 5652000\r#\r",
    );
    assert_eq!(
        done.bytes,
        [
            RESULT.as_bytes(),
            b" M\xfchle\r\n",
            RESULT.as_bytes(),
            b"\r#\r"
        ]
        .concat()
    );
}

#[test]
fn a_long_stream_keeps_its_order_and_line_numbers() {
    let input: String = (0..30_000)
        .map(|number| format!("2490000 5652000 p{number}\n"))
        .collect();
    let done = run(&mut cs2cs(JOB), input + "end");
    let expected: String = (0..30_000)
        .map(|number| format!("{RESULT} p{number}\n"))
        .collect();
    assert!(done.stdout == expected + "*\t* 0.00 end\n");
    assert!(done.stderr.contains("line 30001:"), "{}", done.stderr);
}

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    let mut child = cs2cs(JOB)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut answers) = (
        child.stdin.take().unwrap(),
        BufReader::new(child.stdout.take().unwrap()).lines(),
    );
    for _ in 0..5 {
        input.write_all(b"2490000 5652000\n").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), RESULT);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_old_way_outside_grids_is_opt_in() {
    let job =
        "-f %.6f +proj=latlong +ellps=bessel +nadgrids=BETA2007.gsb +to +proj=latlong +datum=WGS84";
    assert_eq!(run(&mut cs2cs(job), "4 50").success(), "*\t* 0.000000\n");
    let done = run(
        cs2cs(job).env("HOCHWERT_GRID_FALLBACK", "unshifted"),
        "4 50",
    );
    assert!(done.stderr.contains("pass unshifted"));
    assert_eq!(done.success(), "4.000000\t50.000000 0.000000\n");
}

#[test]
fn an_epsg_file_on_the_search_path_wins() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("epsg"),
        "<25832> +proj=utm +zone=32 +datum=WGS84 +units=km <>",
    )
    .unwrap();
    let mut command = cs2cs("+init=epsg:4326 +to +init=epsg:25832");
    assert_eq!(
        run(command.env("PROJ_LIB", folder.path()), "9 0").success(),
        "500.00\t0.00 0.00\n"
    );
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut child = cs2cs(JOB)
        .stdin(Stdio::piped())
        .stdout(writer)
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(b"2490000 5652000\n")
        .unwrap();
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), &done.stderr[..]), (Some(1), &b""[..]));
}
