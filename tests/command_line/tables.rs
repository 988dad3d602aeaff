//! Tables in the forms in which people save them.

use crate::{
    DEGREES_TO_UTM, GK2_TO_UTM, assert_converts, assert_fails, before_and_after, transform,
};

#[test]
fn each_encoding_and_line_end_is_kept() {
    let table = "Festpunkte 2024\nPunkt;Rechtswert;Hochwert;Straße\n007;{E,};{N,};Mühlweg\n";
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.chars().map(|latin| latin as u8).collect(),
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| {
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        for ending in ["\r\n", "\n", "\r"] {
            let [before, after] = before_and_after(&table.replace('\n', ending));
            let finished = transform(GK2_TO_UTM, encode(&before));
            assert_eq!((finished.code, &*finished.stderr), (Some(0), ""));
            assert_eq!(finished.bytes, encode(&after));
        }
    }
}

#[test]
fn all_but_the_coordinates_is_copied() {
    for table in [
        "id,x,y,note\n1,{E},{N},\"a, \"\"b\"\"\r\nc\"\n2, {E} ,\"{N}\",=1+1\n",
        "Ost,Nord\n\"{E,}\",\"{N,}\"\n",
        "sep=;\nNr;Hochwert [m];Rechtswert (m);Höhe\n1;{N,};{E,};1.234\n;;;\n\n2;{N,};{E,};\n",
        "sep=~\n1~{E}~{N}\n",
        "Rechtswert;und;Hochwert\nStand;12;2024\n\nNr;R;H\n;[m];[m]\n1;{E,};{N,}\nNr;R;H\n",
        "Name\tGK_Northing\tGK_Easting\nTP 1\t{N}\t{E}\n\t{N}\t{E}\n",
        "Punkt Nr  Hochwert [m]  Rechtswert [m]\n-------- --------\n1 {N} {E}\n",
        "# Nr Hochwert Rechtswert\n1 {N} {E}\n",
        "# Rechtswert und Hochwert in Metern\n{E} {N}\n",
        "| E | N |\n|---|---|\n| {E} | {N} |\n",
        "Länge;Breite;Rechtswert;Hochwert\n12,5;3,5;{E,};{N,}\n",
        "1;{E,};{N,};Nord;Ost\n2;{E,};{N,};5\" Rohr;\"offen\n3;{E,};{N,};\"zu\";\n",
        "Nr;Ost;Nord\n#N/A;{E};{N}\n#BEZUG!;{E};{N}\n#Ende\n",
        "Rechtswert;Hochwert\n",
    ] {
        assert_eq!(assert_converts("", table), "", "{table}");
    }
}

#[test]
fn decisions_are_told() {
    for (table, note) in [
        ("Nr;Y;X\n1;{E,};{N,}\n", "\"Y\" is taken as the easting"),
        ("X,Y\n{N},{E}\n", "\"Y\" is taken as the easting"),
        (
            "Projekt 2024\na b c\n1 {E} {N}\n",
            "down to line 2 holds no point",
        ),
        (
            "Nr;Ost;Nord\n1;{E};{N}\n#2;2490000;5652000\n",
            "line 3: warning",
        ),
    ] {
        let said = assert_converts("", table);
        assert!(said.contains(note), "{table}{said}");
    }
    let degrees = transform(DEGREES_TO_UTM, "Breite [°];Länge [°]\n53,5;7,483333333333");
    assert!(degrees.stderr.contains("column 2 now holds easting"));
    assert_eq!(
        degrees.success(),
        "Breite [°];Länge [°]\n5928794,178;399340,602"
    );
}

#[test]
fn flags_settle_what_is_ambiguous() {
    let two_pairs = "RW_alt;HW_alt;RW_neu [m];HW_neu [m]\n2490001;5652001;{E};{N}\n";
    let [before, _] = before_and_after(two_pairs);
    assert_fails(&transform(GK2_TO_UTM, before), "choose with --columns");
    assert_converts("--columns rw_neu,hw_neu", two_pairs);
    assert_converts("--columns 3,4", two_pairs);
    assert_converts("--columns 3,1 --separator : --skip 1", "1:2:3\n{N}:a:{E}\n");

    for (flags, table, message) in [
        ("--columns a,c", "a;b\n1;2", "no column is called \"c\""),
        (
            "--columns a,b",
            "a;b;b\n1;2;3",
            "several columns are called \"b\"",
        ),
        ("--columns 1,1", "1;2", "one column twice"),
        ("", "Y;X\n3490000;5652000", "in neither order"),
        ("", "only words\n", "give --columns"),
        ("", "lon,lat\n7.5,53.5", "hold degrees"),
        ("", "2490000,00,5652000,00", "decimal commas in quotes"),
        ("", "PK\x03\x04", "save a spreadsheet as CSV"),
    ] {
        assert_fails(&transform(&format!("{GK2_TO_UTM} {flags}"), table), message);
    }
    let either_way = transform("--from EPSG:3857 --to EPSG:4326", "Y;X\n800000;900000\n");
    assert_fails(&either_way, "--columns \"Y,X\"");
}

#[test]
fn thousands_separators_are_never_misread() {
    for (before, after) in [
        ("2.490.000,00;5.652.000", "279488,0076;5654871,7129"),
        (
            "2 490 000,0;5\u{a0}652\u{a0}000,0",
            "279488,0076;5654871,7129",
        ),
        ("2'490'000.0;5.652E+06", "279488.0076;5654871.7129"),
        (
            "\"2,490,000.00\",\"5,652,000\"",
            "\"279488.0076\",\"5654871.7129\"",
        ),
        ("2490000,\"5652000,0\"", "\"279488,0076\",\"5654871,7129\""),
    ] {
        assert_eq!(transform(GK2_TO_UTM, before).success(), after);
    }
    let same = |system, flags, table| {
        transform(
            &format!("--from {system} --to {system} --decimals 1 {flags}"),
            table,
        )
    };
    assert_eq!(
        same("EPSG:25832", "", "399.340;5.928.794").success(),
        "399340,0;5928794,0"
    );
    let vienna = "Ost;Nord\n-1.234;340.990";
    assert_fails(&same("EPSG:31256", "", vienna), "--decimal-mark");
    let thousands = same("EPSG:31256", "--decimal-mark comma", vienna);
    assert_eq!(thousands.success(), "Ost;Nord\n-1234,0;340990,0");
    let mixed = same("EPSG:31256", "", "Ost;Nord\n-1.234;340990,5");
    assert_fails(
        &mixed,
        "line 2: error: column 1 holds \"-1.234\", which may have",
    );
    assert_fails(
        &same("EPSG:25832", "", "E;N\n39.93.40;5928794"),
        "no number",
    );
}

#[test]
fn a_long_table_keeps_its_order_and_its_line_numbers() {
    let remark = "line\n".repeat(9);
    let rows = (0..8000).map(|number| format!("{number};{{E,}};{{N,}};\"{remark}\"\n"));
    let [before, after] =
        before_and_after(&format!("Nr;Ost;Nord;Text\n{}", String::from_iter(rows)));
    let finished = transform(GK2_TO_UTM, before + "last;?;5652000;\n");
    assert_fails(&finished, "line 80002: error");
    assert!(finished.stdout == after + "last;ERROR:?;ERROR:5652000;\n");
}

#[test]
fn a_line_has_a_limit() {
    let long = |length| format!("{{E}};{{N}};{}\n", "x".repeat(length));
    assert_converts("--separator ;", &long(1_000_000));
    let finished = transform(GK2_TO_UTM, long(1 << 20));
    assert_fails(&finished, "longer than the limit of 1048576 bytes");
}
