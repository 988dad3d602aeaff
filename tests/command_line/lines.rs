//! Plain lines of coordinates, and the flags that shape the numbers.

use crate::{DEGREES_TO_UTM, GK2_TO_UTM, assert_converts, assert_fails, transform};

#[test]
fn the_point_of_the_documentation() {
    let finished = transform(GK2_TO_UTM, "2490000 5652000\n");
    assert_eq!(finished.stderr, "");
    assert_eq!(finished.success(), "279488.0076 5654871.7129\n");
}

#[test]
fn names_heights_and_comments_stay() {
    for lines in [
        "",
        "# nothing yet\n",
        "{E} {N}",
        "  {E}\t {N}   45.20 Kirche St. Peter  \n",
        "17 {E} {N}\n",
        "5650001 {E} {N} 45.2\n5650002 {E} {N} 45.3\n",
        "P1 {E,} {N,}\n",
        "# 2490000.00 5652000.00\n\n{E} {N} # 1 2\n// end\n\x1a",
        "\"TP 1\" {E} {N}\nTP 2 {E} {N} 3.5\n{E} {N} last\n",
    ] {
        assert_converts("", lines);
    }
}

#[test]
fn point_numbers_are_told_from_degrees() {
    for (before, after) in [("", ""), ("", " 10.5"), ("007 ", ""), ("A ", " 3")] {
        let finished = transform(
            DEGREES_TO_UTM,
            format!("{before}7.483333333333 53.5{after}"),
        );
        assert_eq!(
            finished.success(),
            format!("{before}399340.602 5928794.178{after}")
        );
    }
    let numbered = transform(
        DEGREES_TO_UTM,
        "8 7.483333333333 53.5\n9 7.483333333333 53.5\n",
    );
    assert!(numbered.stderr.contains("--columns 2,3"));
    assert_eq!(
        numbered.success(),
        "8 399340.602 5928794.178\n9 399340.602 5928794.178\n"
    );

    let counted = |point| format!("1.0,{point}\n2.0,{point}\n3.0,{point}\n");
    let finished = transform(DEGREES_TO_UTM, counted("7.483333333333,53.5"));
    assert_eq!(finished.success(), counted("399340.602,5928794.178"));

    let likely = transform(DEGREES_TO_UTM, "8 10 50\n");
    assert!(likely.stderr.contains("--columns 2,3"), "{likely:?}");
    let anywhere = transform("--from EPSG:4326 --to EPSG:3857", "8 10 50\n");
    assert_fails(&anywhere, "give --columns 1,2 or --columns 2,3");
}

#[test]
fn decimals_keep_a_tenth_of_a_millimetre_or_what_the_input_has() {
    let degrees = "--from DE_DHDN_Lat-Lon --to ETRS89_Lat-Lon";
    let usual = transform(degrees, "8 48\n").success();
    assert!(
        usual
            .trim()
            .split(' ')
            .all(|it| it.split('.').nth(1).unwrap().len() == 10)
    );

    let fine = transform(GK2_TO_UTM, "2598417.333192 5930677.980308").success();
    for (cell, official) in fine.split(' ').zip([399340.601863, 5928794.177992]) {
        assert_eq!(cell.split('.').nth(1).unwrap().len(), 6);
        assert!((cell.parse::<f64>().unwrap() - official).abs() < 0.00003);
    }
    let whole = transform(&format!("{GK2_TO_UTM} --decimals 0"), "2490000,0;5652000,0");
    assert_eq!(whole.success(), "279488;5654872");
}

#[test]
fn the_inverse_and_the_zone_in_front() {
    let run = |flags, input| transform(&format!("{GK2_TO_UTM} --decimals 3 {flags}"), input);
    let (strip, zone) = ("2598417.333 5930677.980", "32399340.602 5928794.178");
    assert_eq!(
        run("--zone-prefix", "2598417.333192 5930677.980308").success(),
        zone
    );
    assert_eq!(
        run("--zone-prefix --inverse", "32399340.601863 5928794.177992").success(),
        strip
    );
    assert_eq!(
        run("--inverse", "399340.601863 5928794.177992").success(),
        strip
    );
    assert_fails(&run("--zone-prefix=input", strip), "needs a UTM system");

    let stripped = "--from ETRS89_UTM32 --to ETRS89_UTM32 --decimals 3 --zone-prefix=input";
    assert_eq!(transform(stripped, zone).success(), zone[2..]);
}

#[test]
fn heights_take_part_when_named_or_geocentric() {
    // On the equator X is the major axis plus the height.
    let geocentric = "--from EPSG:4326 --to EPSG:4978 --decimals 1";
    assert_eq!(
        transform(geocentric, "0 0 100").success(),
        "6378237.0 0.0 0.0"
    );
    let named = transform(geocentric, "Höhe;lat;lon\n100;0;0").success();
    assert_eq!(named, "Höhe;lat;lon\n0,0;0,0;6378237,0");
    assert_fails(&transform(geocentric, "lon,lat\n0,0"), "third column");
    let back = transform(&format!("{geocentric} --inverse"), "X Y Z\n6378237 0 0");
    assert_eq!(back.success(), "X Y Z\n0.0 0.0 100.0");

    let to_feet = |flags: &[&str]| {
        let mut command = crate::support::hochwert();
        command.args(["transform", "--decimals=1", "--from=EPSG:4326"]);
        command.args(["--to", "+proj=longlat +datum=WGS84 +vunits=ft"]);
        crate::support::run(command.args(flags), "7.5 53.5 304.8")
    };
    assert_eq!(to_feet(&["--columns=1,2,3"]).success(), "7.5 53.5 1000.0");
    let untouched = to_feet(&[]);
    assert!(untouched.stderr.contains("heights stay as they are"));
    assert_eq!(untouched.success(), "7.5 53.5 304.8");
}
