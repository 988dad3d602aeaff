//! The tables of DWD and eHYD, ZRXP and UVF. The samples are generated in their layouts.

use std::io::{Cursor, Write};

use crate::samples::*;

/// The rows of CSV that have a value, without the station.
fn values(flags: &str, file: impl AsRef<[u8]>) -> Vec<String> {
    let csv = reg(&format!("convert -{flags}"), file).success();
    let rows = csv.lines().skip(1).filter(|row| !row.ends_with(','));
    rows.map(|row| row.split_once(',').unwrap().1.replace(":00,", " "))
        .collect()
}

const TEN_MINUTES: &str = "\
STATIONS_ID;MESS_DATUM;  QN;RWS_DAU_10;RWS_10;RWS_IND_10;eor
        691;202107030000;    3;  10;   0.35;   1;eor
        691;202107030010;    3;-999;-999;-999;eor
";

#[test]
fn dwd_s_times_end_their_intervals_and_its_days_begin_in_the_morning() {
    for (table, expected) in [
        (TEN_MINUTES, &["2021-07-02T23:50 0.35"][..]),
        (
            "STATIONS_ID;MESS_DATUM;QN;RS_01;RS_IND_01;eor\n44;202107031401;3;0.10;1;eor",
            &["2021-07-03T14:00 0.10"],
        ),
        (
            "STATIONS_ID;MESS_DATUM;QN_5min;RS_IND_05;RS_05;RTH_05;RWH_05;eor\n44;202107031405;3;1;0.2;9;9;eor",
            &["2021-07-03T14:00 0.2"],
        ),
        (
            "STATIONS_ID;MESS_DATUM;QN_8;  R1;RS_IND;WRTR;eor\n44;2021070315;3;1.5;1;6;eor",
            &["2021-07-03T14:00 1.5"],
        ),
        (
            "STATIONS_ID;MESS_DATUM;QN_6;  RS; RSF;SH_TAG;eor\n44;20210703;9;7.0;6;0;eor",
            &["2021-07-03T05:50 7.0"],
        ),
        (
            "STATIONS_ID;MESS_DATUM;QN_3;  FX;QN_4; RSK;RSKF;eor\n44;20210703;9;12.0;3;7.0;6;eor",
            &["2021-07-03T05:50 7.0"],
        ),
        (
            "STATIONS_ID;MESS_DATUM_BEGINN;MESS_DATUM_ENDE;QN;RS_01;RTH_01;RWH_01;RS_IND_01;eor\n\
             44;202107032359;202107040001;3;0.00;-999;-999;0;eor\n\
             44;202107040003;202107040003;3;0.20;-999;-999;1;eor",
            &[
                "2021-07-03T23:58 0.00",
                "2021-07-03T23:59 0.00",
                "2021-07-04T00:00 0.00",
                "2021-07-04T00:02 0.20",
            ],
        ),
        (
            "STATIONS_ID;MESS_DATUM;QN;RWS_DAU_10;RWS_10;RWS_IND_10\n\
             44;199908041000;1;-999;-999;\n44;199908041000;1;-999;0.20;1\n44;199908041000;1;-999;0.00;1",
            &["1999-08-04T09:50 0.20"],
        ),
    ] {
        assert_eq!(values("", table), expected);
    }
    assert_refused(
        reg(
            "info -",
            "STATIONS_ID;MESS_DATUM;QN_9;TT_TU;eor\n44;2021070315;3;20.1;eor",
        ),
        "\"TT_TU\"",
    );
}

fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        archive
            .start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn dwd_s_zip_is_opened() {
    let archive = zip(&[
        ("Metadaten_Geographie_00691.txt", "x"),
        ("produkt_zehn_min_rr_00691.txt", TEN_MINUTES),
    ]);
    assert_eq!(total_of("", &archive), "0.35");
    assert_refused(
        reg("info -", &archive[..archive.len() - 30]),
        "cannot be read",
    );
    assert_refused(
        reg("info -", zip(&[("a.xml", ""), ("b.xml", "")])),
        "save it as CSV",
    );
}

fn ehyd(series: &str, rows: &str) -> Vec<u8> {
    windows_1252(&format!(
        "Messstelle:                ;Mühlau\nHZB-Nummer:                ;100000\nHöhe:\n \
         gültig seit:              ;Höhe [m ü.A.]:\n  01.08.1921               ;681\n\
         Exportzeitreihe:           ;{series},I,Sum,T,1,O,Z,0,,,\n\
         Exportzeitraum:            ;01.01.1971 07:00; bis ;01.01.2016 07:00\n\
         Einheit:                   ;mm\nWerte:\n{rows}"
    ))
}

#[test]
fn ehyd_s_zeros_and_gaps_last_until_the_next_row() {
    let daily = "03.07.2021 07:00:00   ;  1,5\n04.07.2021 07:00:00   ;Lücke\n\
                 05.07.2021 07:00:00   ;    0\n08.07.2021 07:00:00   ;Lücke\n";
    let days = [
        "03T07:00 1.5",
        "05T07:00 0.0",
        "06T07:00 0.0",
        "07T07:00 0.0",
    ];
    assert_eq!(
        values("", ehyd("Niederschlag", daily)),
        days.map(|day| format!("2021-07-{day}"))
    );
    let info = reg("info -", ehyd("Niederschlag", &daily.replace(';', " "))).success();
    assert_holds(&info, "100000  Mühlau");
    assert_holds(&info, "5 days");

    let minutes = "01.07.2021 00:00:00;0\n05.07.2021 12:00:00;0,100\n05.07.2021 12:01:00;0\n06.07.2021 00:00:00;Lücke\n";
    let info = reg("info -", ehyd("Niederschlag", minutes));
    assert_eq!(info.stderr, "");
    assert_holds(&info.success(), "7200, of which 0 missing");
    assert_refused(reg("info -", ehyd("Neuschnee", daily)), "Neuschnee");
}

#[test]
fn zrxp_has_a_series_for_each_block() {
    let file = "\
#ZRXPVERSION3014.03|*|ZRXPCREATORgenerated|*|
## a remark
#SANR4711|*|SNAMENord|*|CNAMENiederschlag|*|CUNITmm|*|RINVAL-888|*|TZUTC+1|*|
#LAYOUT(timestamp,value,status)|*|
20210703140500 0.4 200
20210703141000 -888 255
20210703141500 1.1 200
#SANR4711;*;CNAMELufttemperatur;*;CUNIT°C;*;
20210703140500 21.5
#SANR4712|*|CNAMEQ|*|CUNITm³/s|*|
20210703 2.5
20210704 -777
";
    let expected = ["2021-07-03T14:00 0.4", "2021-07-03T14:10 1.1"];
    assert_eq!(values(" --stamps end --station 4711", file), expected);
    let info = reg("info -", file);
    assert_holds(
        &info.stderr,
        "\"Lufttemperatur\" in \"°C\" at station \"4711\" is left out",
    );
    assert_holds(&info.stderr, "--stamps end");
    assert_holds(&info.stdout, "Times in UTC+1");
    assert_holds(&info.stdout, "Mean        2.50 m³/s");
}

fn uvf(interpretation: &str, rows: &str) -> String {
    format!(
        "$ib Funktion-Interpretation: {interpretation}\n*Z\n{:15}{:15}1900 2000\n{:15}0         0\n\
         99123123500001010100Zeit\n{rows}",
        "Niederschlag", "mm", "5242"
    )
}

#[test]
fn uvf_crosses_the_century_and_may_be_a_running_total() {
    let blocks = uvf(
        "Blockende",
        "9912312355       0.3\n0001010000      -777\n0001010005        .5\n",
    );
    assert_eq!(
        values("", blocks),
        ["1999-12-31T23:50 0.3", "2000-01-01T00:00 0.5"]
    );

    // 1 mm falls evenly from 23:52 to 00:02, and 2 mm in a gap.
    let points = "9912312340         0\n9912312352         0\n0001010002         1\n0001010010         1\n\
                  0001010011      -777\n0001010019      -777\n0001010020         3\n0001010025       3.5\n";
    let rain = [
        "23:40 0.000",
        "23:45 0.000",
        "23:50 0.300",
        "23:55 0.500",
        "00:00 0.200",
        "00:05 0.000",
        "00:20 0.500",
    ];
    let found = values("", uvf("Summenlinie", points));
    assert_eq!(Vec::from_iter(found.iter().map(|row| &row[11..])), rain);
    assert_holds(
        &reg("info -", uvf("Summenlinie", points)).stderr,
        "2 of its rise lie in or beside gaps",
    );
}

#[test]
fn a_running_total_in_a_table_is_noticed() {
    let rows = (1..=8).map(|day| format!("0{day}.07.2021;{}\n", day * day));
    let table = format!("Datum;Regen\n{}", String::from_iter(rows));
    assert_holds(&reg("info -", &table).stderr, "--running-total");
    assert_eq!(total_of(" --running-total", &table), "63");
    assert_refused(
        reg("info - --running-total", table + "09.07.2021;0"),
        "total falls",
    );
}
