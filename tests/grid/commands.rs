//! `hochwert grid`.

use std::fs;

use crate::samples::{Ntv2, Patch, ctable2, gtx, ntv1, uneven};
use crate::scratch::{Scratch, assert_holds, assert_near, replaced};
use crate::support::{hochwert, project_path, run};
use crate::tiff_writer::Image;

#[test]
fn info_describes_beta2007_as_section_4_1_does() {
    let info = Scratch::new().grid(&["info", "BETA2007.gsb"]).success();
    for part in [
        "DHDN90 (a = 6377397.155 m, b = 6356078.963 m)",
        "5.5° to 15.666667°, every 600\"",
        "47° to 55.3°, every 360\"",
        "62 x 84 = 5208",
    ] {
        assert_holds(&info, part);
    }
    // No system has a file of this spelling, so the embedded grid serves.
    assert_holds(
        &Scratch::new().grid(&["info", "Beta2007.GSB"]).success(),
        "62 x 84",
    );
}

#[test]
fn a_name_is_looked_for_in_the_folder_and_on_the_search_path() {
    let scratch = Scratch::new();
    let ramp = Patch {
        shifts: |column, row| [column as f64, -(row as f64) - 1.0],
        ..Patch::small()
    };
    fs::write(scratch.path("ramp"), ctable2(&ramp)).unwrap();
    let here = scratch.grid(&["info", "ramp"]).success();
    assert_holds(&here, "latitude shift   -4.000000\" to -1.000000\"");
    assert!(
        !scratch
            .grid(&["info", "--headers", "ramp"])
            .success()
            .contains("latitude shift")
    );
    let elsewhere = run(
        hochwert()
            .env("PROJ_LIB", scratch.path(""))
            .args(["grid", "info", "ramp"]),
        "",
    );
    assert_holds(&elsewhere.success(), "CTable2");
    let absent = scratch.grid(&["info", "absent.gsb"]);
    assert_eq!(absent.code, Some(1));
    assert_holds(&absent.stderr, "absent.gsb was not found");
}

#[test]
fn check_tells_errors_from_warnings() {
    let scratch = Scratch::new();
    let check = |bytes: Vec<u8>| scratch.grid(&["check", &scratch.file(bytes)]);
    let level = |patch: Patch| Patch {
        shifts: |_, _| [1.0; 2],
        ..patch
    };
    let child = |west| level(Patch::new([west, 50.25], [0.125; 2], [5, 3]).named("B", "MAIN"));
    let with = |children: &[Patch]| Ntv2::of(&[&[level(Patch::small())], children].concat()).gsb();
    assert!(
        check(with(&[child(6.5), child(7.0)]))
            .success()
            .ends_with(": ok, 54 nodes\n")
    );

    let spike = Patch {
        shifts: |column, row| [if (column, row) == (5, 3) { 450.0 } else { 0.0 }; 2],
        ..Patch::small()
    };
    let holed = Patch {
        shifts: |column, row| {
            if column == 2 {
                [-88.8888; 2]
            } else {
                uneven(column, row)
            }
        },
        ..Patch::small()
    };
    for (file, warning) in [
        (
            with(&[child(8.25)]),
            "subgrid 2 \"B\": it reaches beyond its parent",
        ),
        (
            with(&[child(6.5), child(6.75)]),
            "subgrid 3 \"B\": it overlaps subgrid 2",
        ),
        (with(&[child(6.5).biased(0.5)]), "jumps by 0.5000\""),
        (
            ntv1(&spike),
            "50 % of the distance between two nodes at longitude 8.5°, latitude 50.75°",
        ),
        (gtx(&holed), "no value at 4 of the nodes"),
        (replaced(&with(&[]), "END", "???"), "END record"),
    ] {
        assert_holds(&check(file).success(), warning);
    }

    let cut = scratch.file(&Ntv2::small().gsb()[..500]);
    let both = scratch.grid(&["check", &cut, "BETA2007.gsb"]);
    assert_eq!(both.code, Some(1));
    assert_holds(&both.stdout, "record GS_COUNT");
    assert_holds(&both.stdout, "ok, 5208 nodes");
}

#[test]
fn convert_writes_the_layout_of_the_specification() {
    let child = Patch::new([6.5, 50.25], [0.125; 2], [5, 3])
        .named("CHILD 12", "MAIN")
        .biased(-20.0);
    let (scratch, sample) = (Scratch::new(), Ntv2::of(&[Patch::small(), child]));
    let big_endian = Ntv2 {
        big_endian: true,
        ..Ntv2::of(&sample.patches)
    };
    for file in [
        sample.gsb(),
        big_endian.gsb(),
        sample.gsa().into(),
        sample.free_gsa().into(),
    ] {
        let path = scratch.file(file);
        assert_eq!(scratch.grid(&["convert", &path]).success(), sample.gsa());
        scratch.grid(&["convert", &path, "-o", "OUT.GSB"]).success();
        assert_eq!(fs::read(scratch.path("OUT.GSB")).unwrap(), sample.gsb());
    }
}

#[test]
fn beta2007_comes_back_from_its_text_byte_for_byte() {
    let (scratch, original) = (Scratch::new(), project_path("data/BETA2007.gsb"));
    scratch.grid(&["convert", original.to_str().unwrap(), "-o", "beta"]);
    assert!(!scratch.path("beta").exists());
    scratch
        .grid(&[
            "convert",
            original.to_str().unwrap(),
            "-o",
            "beta",
            "--format",
            "gsa",
        ])
        .success();
    // The example of section 2.2.3.1.
    let records =
        " -4.979990  5.288690  0.000000  0.000000\n -4.982930  5.194760  0.000000  0.000000\n";
    assert_holds(&fs::read_to_string(scratch.path("beta")).unwrap(), records);
    scratch
        .grid(&["convert", "beta", "-o", "beta", "--format", "gsb"])
        .success();
    assert!(fs::read(scratch.path("beta")).unwrap() == fs::read(original).unwrap());
}

#[test]
fn the_other_horizontal_formats_become_ntv2() {
    let (scratch, patch) = (Scratch::new(), Patch::small());
    // Shifts too large for %10.6f still keep to their columns.
    let large = Patch::small().biased(-200.0);
    for (file, patch) in [
        (ctable2(&patch), &patch),
        (ntv1(&large), &large),
        (Image::small().bytes(), &patch),
    ] {
        let path = scratch.file(file);
        patch.assert_is(&scratch.open(scratch.grid(&["convert", &path, "--format", "gsb"]).bytes));
        let text = scratch.grid(&["convert", &path]).success();
        assert!(text.lines().skip(22).take(24).all(|line| line.len() == 40));
        let nodes = scratch.open(text).nodes(0, 0..4).unwrap();
        for (node, [east, north]) in nodes.iter().zip(patch.eastward()) {
            // A float near 200 has steps of 0.000015.
            assert_near(node.shift, [east, north, 0.0], 1.6e-5);
        }
    }
    let noted = scratch
        .grid(&["convert", &scratch.file(ctable2(&patch))])
        .stderr;
    assert_holds(&noted, "\"A generated grid\" is written as \"A genera\"");
}

#[test]
fn a_failed_conversion_leaves_the_old_file() {
    let scratch = Scratch::new();
    fs::write(scratch.path("old.gsb"), "old").unwrap();
    let failed = scratch.grid(&[
        "convert",
        &scratch.file(gtx(&Patch::small())),
        "-o",
        "old.gsb",
    ]);
    assert_eq!(failed.code, Some(1));
    assert_holds(&failed.stderr, "not heights");
    assert_eq!(fs::read(scratch.path("old.gsb")).unwrap(), b"old");
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 2);
}

/// The level and the points of each line in the group of this colour.
fn isolines(svg: &str, colour: &str) -> Vec<(f64, Vec<[f64; 2]>)> {
    let (_, group) = svg
        .split_once(&format!("<g fill=\"none\" stroke=\"{colour}\""))
        .unwrap();
    let line = |element: &str| {
        let values: Vec<_> = element.split('"').collect();
        let point = |pair: &str| {
            let (x, y) = pair.split_once(',').unwrap();
            [x, y].map(|number| number.parse().unwrap())
        };
        (
            values[1].parse().unwrap(),
            values[3].split(' ').map(point).collect(),
        )
    };
    group
        .lines()
        .skip(1)
        .take_while(|element| *element != "</g>")
        .map(line)
        .collect()
}

#[test]
fn isolines_lie_where_the_shift_has_their_value() {
    // A bowl for the longitude and a slope for the latitude, on a map of 760 by 760 pixels.
    let patch = Patch {
        shifts: |column, row| {
            [
                (column as f64 - 10.0).hypot(row as f64 - 10.0) / 4.0 + 0.1,
                row as f64 / 4.0 + 0.5,
            ]
        },
        ..Patch::new([0.0, -10.0], [1.0; 2], [21, 21])
    };
    let scratch = Scratch::new();
    let file = replaced(
        &Ntv2::of(std::slice::from_ref(&patch)).gsb(),
        "OLD 1890",
        "<a>&\"b  ",
    );
    let svg = scratch
        .grid(&["plot", &scratch.file(file), "--interval", "1"])
        .success();
    assert_holds(&svg, "&lt;a&gt;&amp;&quot;b to NEW");
    for (colour, axis, count) in [("red", 0, 6), ("blue", 1, 5)] {
        let lines = isolines(&svg, colour);
        assert_eq!(lines.len(), count);
        for (level, points) in lines {
            assert_eq!(
                points[0] == points[points.len() - 1],
                axis == 0 && level < 3.0
            );
            for [x, y] in points {
                let shift = patch.shift_at([x / 38.0, 10.0 - y / 38.0]).unwrap();
                assert_near([shift[axis]], [level], 0.002);
            }
            let (_, labels) = svg.split_once(&format!("<g fill=\"{colour}\"")).unwrap();
            assert_holds(labels, &format!(">{level}</text>"));
        }
    }
}

#[test]
fn plot_copes_with_flat_grids_and_refuses_endless_levels() {
    let scratch = Scratch::new();
    let flat = scratch.file(gtx(&Patch {
        shifts: |_, _| [47.0; 2],
        ..Patch::small()
    }));
    assert!(isolines(&scratch.grid(&["plot", &flat]).success(), "green").is_empty());
    let endless = scratch.grid(&["plot", "BETA2007.gsb", "--interval", "0.00001"]);
    assert_holds(&endless.stderr, "more than 500 levels");
    assert_eq!(
        scratch.grid(&["plot", &flat, "--interval", "0"]).code,
        Some(2)
    );
}

#[test]
fn each_command_has_examples() {
    for command in ["info", "check", "convert", "plot"] {
        let help = Scratch::new().grid(&[command, "--help"]).success();
        assert_holds(
            &help,
            &format!("Examples:\n  hochwert grid {command} BETA2007.gsb"),
        );
    }
}
