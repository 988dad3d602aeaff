//! From a .lla table to CTable2 and NTv2.

use std::fs::{self, File};
use std::process::Command;

use hochwert::grid::{Format, GridFile};

use crate::scratch::{Scratch, assert_holds, assert_near};
use crate::support::{Finished, capped, run};

const PROGRAM: &str = env!("CARGO_BIN_EXE_nad2bin");

const TABLE: &str = "\
Three by two
   3   2   1   -80.00000      .50000    37.00000      .25000
0: 1000000 -2000000 500000 250000
 -100000 1
1: -3000000 4000000 0 0 7 -7
";

/// Longitude and latitude of each node of `TABLE`, and its shifts to the east and north in seconds.
const NODES: [[f64; 4]; 6] = [
    [-80.0, 37.0, -1.0, -2.0],
    [-79.5, 37.0, -1.5, -1.75],
    [-79.0, 37.0, -1.4, -1.749_999],
    [-80.0, 37.25, 3.0, 4.0],
    [-79.5, 37.25, 3.0, 4.0],
    [-79.0, 37.25, 2.999_993, 3.999_993],
];

const FORMATS: [(&[&str], Format); 3] = [
    (&[], Format::CTable2),
    (&["-f", "ctable2"], Format::CTable2),
    (&["-f", "ntv2"], Format::Ntv2Binary),
];

fn nad2bin(scratch: &Scratch, arguments: &[&str], table: impl AsRef<[u8]>) -> Finished {
    let mut command = Command::new(PROGRAM);
    run(command.current_dir(scratch.path("")).args(arguments), table)
}

fn converted(options: &[&str], table: impl AsRef<[u8]>) -> Vec<u8> {
    let scratch = Scratch::new();
    nad2bin(&scratch, &[options, &["out"]].concat(), table).success();
    fs::read(scratch.path("out")).unwrap()
}

#[test]
fn differences_are_summed_along_each_row_and_count_to_the_west() {
    for (options, format) in FORMATS {
        let grid: GridFile = Scratch::new().open(converted(options, TABLE));
        assert_eq!(grid.format(), format);
        for [longitude, latitude, east, north] in NODES {
            let found = grid.shift_at(longitude, latitude).unwrap();
            assert_near(found, [east, north, 0.0], 3e-7);
        }
    }
}

#[test]
fn ctable2_keeps_the_title_as_far_as_it_fits() {
    assert!(converted(&[], TABLE).starts_with(b"CTABLE V2.0     Three by two\n\0"));
    let long = converted(&[], "x".repeat(200) + TABLE);
    assert_eq!(&long[92..96], b"xx\n\0");
    assert_eq!(long[96..], converted(&[], TABLE)[96..]);
}

#[test]
fn line_endings_marks_and_spacing_change_nothing() {
    let utf_16 = "\u{feff}".encode_utf16().chain(TABLE.encode_utf16());
    for table in [
        TABLE.replace('\n', "\r\n").into_bytes(),
        TABLE.replace('\n', "\r").into(),
        format!("\u{feff}{TABLE}\n\x1a").into(),
        TABLE.trim_end().replace("\n1: ", "\n\n 1 :\t").into(),
        TABLE.replace("0: ", "0:+").into(),
        utf_16.flat_map(u16::to_le_bytes).collect(),
    ] {
        assert_eq!(converted(&[], &table), converted(&[], TABLE), "{table:?}");
    }
}

#[test]
fn a_bad_table_is_refused_by_its_line_and_the_old_grid_stays() {
    let scratch = Scratch::new();
    fs::write(scratch.path("out"), "old").unwrap();
    for (old, new, reason) in [
        (TABLE, "", "the input ends before the line of sizes"),
        ("Three by two\n", "", "line 2: the line after the title"),
        ("   3 ", " 3.5 ", "line 2: \"3.5\" is no count"),
        ("   3 ", " 1 ", "line 2: 1 by 2 nodes"),
        (".50000", "0,5", "line 2: \"0,5\" is no number"),
        (".25000", "-.25", "line 2: longitudes -80° to -79°"),
        ("0: ", "", "line 3: the first row must start"),
        ("500000 ", "0.5 ", "line 3: \"0.5\" is no whole number"),
        ("500000 ", "647999000000 ", "line 3: 647999000000 makes"),
        (" 1\n", " 1 2\n", "line 4: row 0 has more than its 6"),
        (" 1\n", "\n", "line 5: row 0 ends after 5 of its 6"),
        ("1: ", "2: ", "line 5: row 1 is due, not \"2\""),
        (" -7\n", "", "line 5: the table ends after 5 of its 3 by 2"),
        ("-7\n", "-7\n2: 0", "line 6: the table has more than its 2"),
    ] {
        for (options, _) in FORMATS {
            let arguments = [options, &["out"]].concat();
            let finished = nad2bin(&scratch, &arguments, TABLE.replacen(old, new, 1));
            assert_eq!(finished.code, Some(1));
            assert_holds(&finished.stderr, reason);
        }
    }
    assert_eq!(fs::read(scratch.path("out")).unwrap(), b"old");
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 1);
}

#[test]
fn counts_and_lines_beyond_reason_cost_no_memory() {
    let scratch = Scratch::new();
    let output = scratch.path("out");
    for (table, reason) in [
        ("\n40000 40000 1 0 .001 0 .001\n0: 1 1".into(), "after 1 of"),
        ("\n3000000 2 1 0 .00001 0 1\n".into(), "2097152"),
        (TABLE.to_owned() + &" ".repeat(2 << 20), "line 6"),
    ] {
        let finished = capped(PROGRAM, &[output.to_str().unwrap()], table);
        assert_holds(&finished.stderr, reason);
    }
}

#[test]
fn bad_arguments_write_nothing() {
    let scratch = Scratch::new();
    for (arguments, reason) in [
        ("-f ctable out", "use -f ctable2"),
        ("-f gtx out", "ctable2 or ntv2, not \"gtx\""),
        ("out -f", "ctable2 or ntv2"),
        ("-f ntv2", "name the output"),
        ("-x out", "unknown option -x"),
        ("table.lla out", "name one output"),
        ("nowhere/out", "nowhere/out: "),
    ] {
        let finished = nad2bin(&scratch, &Vec::from_iter(arguments.split(' ')), TABLE);
        assert_eq!(finished.code, Some(1));
        assert_holds(&finished.stderr, reason);
    }
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 0);

    let path = scratch.file(TABLE);
    let mut command = Command::new(PROGRAM);
    let same = command.arg(&path).stdin(File::open(&path).unwrap());
    assert_eq!(same.output().unwrap().status.code(), Some(1));
    assert_eq!(fs::read_to_string(path).unwrap(), TABLE);
}

#[test]
#[ignore = "needs GDAL"]
fn gdal_finds_the_shifts_at_their_nodes() {
    let scratch = Scratch::new();
    for (options, format) in FORMATS {
        let path = scratch.file(converted(options, TABLE));
        let seconds = match format {
            Format::CTable2 => 1_f64.to_degrees() * 3600.0,
            _ => 1.0,
        };
        for [longitude, latitude, east, north] in NODES {
            let mut command = Command::new("gdallocationinfo");
            command.args(["-valonly", "-geoloc", &path]);
            let bands = run(&mut command, format!("{longitude} {latitude}\n")).success();
            let mut bands = bands.lines().map(|band| band.parse::<f64>().unwrap());
            let found = [(); 2].map(|()| bands.next().unwrap() * seconds);
            assert_near(found, [north, -east], 3e-7);
        }
    }
}
