//! NTv2 files as they really come, and as they must not.

use hochwert::grid::{Format, GridFile, GridKind};

use crate::samples::{Ntv2, Patch};
use crate::scratch::{Scratch, assert_holds, assert_near, replaced};

#[test]
fn all_forms_give_the_same_grid() {
    let big_endian = Ntv2 {
        big_endian: true,
        ..Ntv2::small()
    };
    for (file, format) in [
        (Ntv2::small().gsb(), Format::Ntv2Binary),
        (big_endian.gsb(), Format::Ntv2Binary),
        (Ntv2::small().gsa().into(), Format::Ntv2Text),
        (Ntv2::small().free_gsa().into(), Format::Ntv2Text),
    ] {
        let with_datum = replaced(
            &replaced(&file, "SYSTEM_F", "DATUM_F "),
            "SYSTEM_T",
            "DATUM_T ",
        );
        for grid in [file, with_datum].map(|file| Scratch::new().open(file)) {
            Patch::small().assert_is(&grid);
            assert_eq!((grid.format(), grid.kind()), (format, GridKind::Horizontal));
            assert_eq!(grid.header().source_system, "OLD 1890");
            assert_eq!(grid.header().target_axes, [6378137.0, 6356752.314]);
            assert_eq!(grid.subgrids()[0].updated, "10-02-16");
            assert_eq!(grid.nodes(0, 3..4).unwrap()[5].accuracy, [0.5, 0.25]);
            assert!(grid.warnings().is_empty());
        }
    }
}

#[test]
fn lon_inc_and_a_num_srec_of_0_are_read() {
    let gsb = replaced(&Ntv2::small().gsb(), "NUM_SREC\x0b", "NUM_SREC\0");
    let gsa = replaced(Ntv2::small().gsa().as_bytes(), "NUM_SREC 11", "NUM_SREC  0");
    for file in [gsb, gsa] {
        Patch::small().assert_is(&Scratch::new().open(replaced(&file, "LONG_INC", "LON_INC ")));
    }
}

#[test]
fn the_end_record_may_be_short_garbled_or_absent() {
    let (gsb, gsa) = (Ntv2::small().gsb(), Ntv2::small().gsa());
    let ends: [(&[u8], bool); 6] = [
        (b"END", true),
        (b"END     ", true),
        (b"END |)\x82u        ", true),
        (b"END     \x46\xb0\x45\x2f\x82\x24\x7a\xd3", true),
        (b"\xff\xfe\x01?", false),
        (b"", false),
    ];
    for (end, is_sound) in ends {
        for body in [&gsb[..gsb.len() - 16], &gsa.as_bytes()[..gsa.len() - 17]] {
            let grid = Scratch::new().open([body, end].concat());
            Patch::small().assert_is(&grid);
            assert_eq!(grid.warnings().is_empty(), is_sound, "{end:?}");
        }
    }
    let padded = Scratch::new().open([&gsb[..], &[0; 100]].concat());
    assert_holds(&padded.warnings()[0], "116 bytes follow");
}

#[test]
fn touching_fields_are_parted() {
    // These fill their ten columns or outgrow them, with and without a sign between them.
    for bias in [-20.0, 20.0, 200.0, -200.0, -2000.0] {
        let patch = Patch::small().biased(bias);
        let text = Ntv2::of(std::slice::from_ref(&patch)).gsa();
        let unindented = String::from_iter(text.lines().map(|line| format!("{}\n", line.trim())));
        for form in [text, unindented] {
            patch.assert_is(&Scratch::new().open(form));
        }
    }
}

/// The text sample with another first shift record, which stands in line 23.
fn with_first_record(line: &str) -> String {
    let text = Ntv2::small().gsa();
    let mut lines: Vec<_> = text.lines().collect();
    lines[22] = line;
    lines.join("\n")
}

#[test]
fn columns_win_over_decimals_and_a_doubtful_line_is_refused() {
    let line = "-100.00000150.000000  0.000000  0.000000";
    let grid = Scratch::new().open(with_first_record(line));
    assert_eq!(grid.nodes(0, 0..1).unwrap()[5].shift, [-150.0, -100.0, 0.0]);
    Scratch::new().assert_refuses(with_first_record(&format!(" {line}")), "line 23");
}

#[test]
fn text_reads_however_it_was_saved() {
    let text = Ntv2::small().gsa().replace("MAIN", "Kö #1");
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    let cells = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(";") + ";;\n";
    let shifts_alone = text.replace("  0.250000  0.500000", "");
    for form in [
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \n\n").into(),
        format!("\u{feff}{text}\x1a").into(),
        utf16(&format!("\u{feff}{text}")),
        utf16(&text),
        replaced(text.as_bytes(), "ö", b"\xf6"),
        text.replace('.', ",").into(),
        String::from_iter(text.lines().map(|line| match line.contains('#') {
            true => format!("{line}\n"),
            false => cells(&line.replace('.', ",")),
        }))
        .into(),
        shifts_alone.into(),
    ] {
        let grid = Scratch::new().open(form);
        Patch::small().assert_is(&grid);
        assert_eq!(grid.subgrids()[0].name, "Kö #1");
    }
}

#[test]
fn minutes_and_degrees_are_read_and_written_as_seconds() {
    for unit in [("MINUTES", 60.0), ("DEGREES", 3600.0), ("Seconds", 1.0)] {
        let sample = Ntv2 {
            unit,
            ..Ntv2::small()
        };
        for file in [sample.gsb(), sample.free_gsa().into()] {
            let (grid, mut written) = (Scratch::new().open(file), Vec::new());
            Patch::small().assert_is(&grid);
            grid.write(Format::Ntv2Text, &mut written).unwrap();
            assert_eq!(String::from_utf8(written).unwrap(), Ntv2::small().gsa());
        }
    }
}

#[test]
fn a_spacing_in_degrees_may_be_rounded_to_six_decimals() {
    let patch = Patch::new([6.0, 50.0], [10.0 / 3600.0, 0.25], [1801, 2]);
    let sample = Ntv2 {
        unit: ("DEGREES", 3600.0),
        ..Ntv2::of(std::slice::from_ref(&patch))
    };
    assert_holds(&sample.gsa(), "LONG_INC       0.002778");
    let [east, north] = patch.node(1799, 0);
    let shift = Scratch::new()
        .open(sample.gsa())
        .shift_at(11.0 - 10.0 / 3600.0, 50.0);
    // Half of the sixth decimal of a degree.
    assert_near(shift.unwrap(), [east, north, 0.0], 0.0018);
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    let sample = Ntv2::of(&[
        Patch::small(),
        Patch::new([6.0, 50.0], [0.25; 2], [2, 2]).named("B", "MAIN"),
    ]);
    let (scratch, gsb, gsa) = (Scratch::new(), sample.gsb(), sample.gsa());
    for length in 16..gsb.len() - 16 {
        scratch.assert_refuses(&gsb[..length], "the file ends");
    }
    scratch.assert_refuses(&gsb[..16 * 16 + 3], "record N_LAT at byte 256");
    scratch.assert_refuses(
        &gsb[..25 * 16],
        "24 shift records, but the file ends after 3",
    );

    let shifts_alone = gsa.replace("  0.250000  0.500000", "");
    for (text, harmless) in [
        (&gsa, "0.500000\nEND             \n"),
        (&shifts_alone, "END             \n"),
    ] {
        for length in 0..text.len() - harmless.len() {
            assert!(
                GridFile::open(scratch.file(&text[..length])).is_err(),
                "{length}"
            );
        }
    }
    let lines = Vec::from_iter(gsa.lines().take(30)).join("\n");
    scratch.assert_refuses(lines, "shift record 9 of 24");
    scratch.assert_refuses("", "the file is empty");
    scratch.assert_refuses("<html>Not found</html>", "not a grid");
}

#[test]
fn a_wrong_header_record_is_named_in_either_form() {
    let (scratch, gsb, gsa) = (Scratch::new(), Ntv2::small().gsb(), Ntv2::small().gsa());
    for (record, value, reason) in [
        (0, "12", "record NUM_OREC"),
        (1, "10", "record NUM_SREC"),
        (2, "0", "record NUM_FILE"),
        (2, "-1", "record NUM_FILE"),
        (2, "2", "record SUB_NAME"),
        (3, "RADIANS", "record GS_TYPE"),
        (12, "NOBODY", "record PARENT: there is no subgrid"),
        (12, "MAIN", "PARENT records form a cycle"),
        (15, "190000.0", "record N_LAT"),
        (16, "NaN", "record N_LAT"),
        (17, "30600.0", "record W_LONG"),
        (19, "0.0", "record LAT_INC"),
        (19, "-900.0", "record LAT_INC"),
        (19, "910.0", "record LAT_INC"),
        (20, "1700.0", "record LONG_INC"),
        (20, "900.0", "record GS_COUNT"),
        (21, "23", "record GS_COUNT"),
    ] {
        let bytes = match (value.parse::<i64>(), value.parse::<f64>()) {
            (Ok(integer), _) => (integer as u32 as u64).to_le_bytes().into(),
            (_, Ok(real)) => real.to_le_bytes().into(),
            _ => format!("{value:8}").into_bytes(),
        };
        let mut binary = gsb.clone();
        binary.splice(record * 16 + 8..record * 16 + 16, bytes);
        scratch.assert_refuses(binary, reason);
        let line = gsa.lines().nth(record).unwrap();
        scratch.assert_refuses(gsa.replace(line, &format!("{}{value}", &line[..8])), reason);
    }
    scratch.assert_refuses(
        replaced(&gsb, "E_LONG", "W_LONG"),
        "record E_LONG at byte 272",
    );
    scratch.assert_refuses(gsa.replace("E_LONG", "W_LONG"), "record E_LONG at line 18");
}

#[test]
fn subgrids_and_records_that_do_not_add_up_are_refused() {
    let (scratch, gsa) = (Scratch::new(), Ntv2::small().gsa());
    let far_child = Patch::new([20.0, 50.0], [0.25; 2], [2, 2]).named("B", "MAIN");
    let two = Ntv2::of(&[Patch::small(), far_child]);
    scratch.assert_refuses(two.gsb(), "record PARENT: it lies outside");
    scratch.assert_refuses(
        replaced(&two.gsb(), "FILE\x02", "FILE\x01"),
        "record NUM_FILE",
    );
    scratch.assert_refuses(two.gsa().replace("FILE  2", "FILE  1"), "record NUM_FILE");
    scratch.assert_refuses(gsa.repeat(2), "record NUM_FILE");
    scratch.assert_refuses(
        gsa.replace("END", "1 2 3 4\nEND"),
        "line 47: more shift records",
    );
    scratch.assert_refuses(with_first_record(""), "shift record 24 of 24");
    for line in ["1 2 3", "1 2 3 4 5", "1 x 3 4", "NaN 2 3 4", "1e39 2 3 4"] {
        scratch.assert_refuses(with_first_record(line), "line 23");
    }
    let mut binary = Ntv2::small().gsb();
    binary.splice(29 * 16..29 * 16 + 4, f32::NAN.to_le_bytes());
    scratch.assert_refuses(binary, "shift record 8: not a finite number");
    let beyond_the_pole = Patch::new([6.0, 120.0], [1.0; 2], [2, 2]);
    scratch.assert_refuses(Ntv2::of(&[beyond_the_pole]).gsb(), "no area on the earth");
}

#[test]
fn of_equal_names_the_parent_is_the_one_in_place() {
    let patch = |west: f64| Patch::new([west, 50.0], [1.0; 2], [3, 3]);
    let child = Patch::new([20.0, 50.0], [0.5; 2], [3, 3])
        .named("C", "MAIN")
        .biased(1.0);
    let grid = Scratch::new().open(Ntv2::of(&[patch(6.0), patch(20.0), child.clone()]).gsb());
    assert_eq!(grid.subgrids()[2].parent, Some(1));
    child.assert_is(&grid);

    // Other readers would take the first, so the parent gets a name of its own.
    let mut written = Vec::new();
    let notes = grid.write(Format::Ntv2Text, &mut written).unwrap();
    assert_eq!(
        notes,
        ["record SUB_NAME: \"MAIN\" is written as \"GRID0001\""]
    );
    assert_holds(&String::from_utf8(written).unwrap(), "PARENT  GRID0001");
}
