//! The sample, the grid and the specification in the reference folder.

use std::fs;

use hochwert::mzk::{Code, Status};

use crate::crs::TREE;
use crate::support::{hochwert, run};
use crate::workspace::{Workspace, assert_at, counts, features_of, find, reference};

const TREE_BY_GRID: [f64; 2] = [16.332_203_41, 48.207_444_99];

fn street() -> Workspace {
    Workspace::with_bytes(&fs::read(reference("mzk/street.mzk")).unwrap())
}

#[test]
#[ignore = "needs the reference folder"]
fn the_street_passes_and_converts() {
    let workspace = street();
    assert_eq!(
        workspace.mzk("check in.mzk").success(),
        "in.mzk: 43 records, 0 errors, 0 warnings\n"
    );
    let features = workspace.features("");
    assert_eq!(counts(&features), [13, 4, 1, 1, 3]);
    let openings = features
        .iter()
        .filter_map(|f| f["properties"]["opening"].as_str());
    assert!(openings.eq(["entrance", "driveway", "entrance"]));
    assert_eq!(counts(&workspace.features("--close-openings"))[0], 7);

    let (utf8, ansi) = ("Bäckerstraße".as_bytes(), &b"B\xe4ckerstra\xdfe"[..]);
    for (format, street, office) in [
        ("geojson", utf8, "Amt <A&B>"),
        ("gpkg", utf8, "Amt <A&B>"),
        ("csv", utf8, "Amt <A&B>"),
        ("svg", utf8, "Amt &lt;A&amp;B&gt;"),
        ("dxf", ansi, "Amt <A&B>"),
        ("mzk", ansi, "Amt <A&B>"),
    ] {
        let bytes = workspace
            .mzk(&format!("convert in.mzk --format {format}"))
            .bytes;
        for text in [street, office.as_bytes()] {
            assert!(
                bytes.windows(text.len()).any(|part| part == text),
                "{format}"
            );
        }
    }
}

#[test]
#[ignore = "needs the reference folder"]
fn the_grid_is_used_if_named_or_on_the_search_path() {
    let workspace = street();
    // A blank and a plus would end the name in a PROJ.4 string.
    let named = "my +grid 2021.gsb";
    fs::copy(reference("data/AT_GIS_GRID.gsb"), workspace.path(named)).unwrap();
    for (options, search, shift, tree) in [
        (&["--grid", named][..], false, "grid", TREE_BY_GRID),
        (&[], true, "grid", TREE_BY_GRID),
        (&["--helmert"], true, "Helmert", TREE),
        (&[], false, "Helmert", TREE),
        (
            &["--crs", "EPSG:31259"],
            true,
            "none",
            [750_005.0, 341_005.0],
        ),
    ] {
        let mut command = hochwert();
        if search {
            command.env("PROJ_LIB", reference("data"));
        }
        command
            .current_dir(workspace.path(""))
            .args(["mzk", "convert", "in.mzk"]);
        let finished = run(command.args(options), "");
        assert!(
            finished.stderr.contains(&format!("datum shift: {shift}")),
            "{finished:?}"
        );
        assert_at(
            find(&features_of(&finished.success()), "label", "Baum"),
            &tree,
            1e-8,
        );
    }
}

#[test]
#[ignore = "needs the reference folder"]
fn every_row_of_appendix_b_is_in_the_tables() {
    let specification = fs::read_to_string(reference("specs/mzk-interface.txt")).unwrap();
    let (_, appendix) = specification.split_once("ANHANG B").unwrap();
    let mut rows = 0;
    for line in appendix.lines() {
        let words: Vec<&str> = line.split_whitespace().collect();
        let [layer @ ("39" | "49" | "89"), code, letter, ..] = words[..] else {
            continue;
        };
        rows += 1;
        let meanings = Code::meanings(layer.parse().unwrap(), code.parse().unwrap());
        if layer == "89" {
            let cell = |index: usize| line.split('\t').nth(index)?.strip_suffix(" mm");
            let height = |index| cell(index).map(|mm| mm.replace(',', ".").parse::<f64>().unwrap());
            let found = (meanings[0].text_mm_1000, meanings[0].text_mm_2000);
            assert_eq!(found, (height(2), height(3)), "{line}");
            continue;
        }
        let status = match letter {
            "A" => Status::Current,
            "O" => Status::Original,
            _ => Status::Historic,
        };
        let found = meanings
            .iter()
            .find(|code| code.status == status)
            .expect(line);
        assert_eq!(found.above_ground, line.contains("QKH=3"), "{line}");
        assert!(
            found
                .label
                .chars()
                .zip(words[3].chars())
                .take(3)
                .all(|(a, b)| a == b),
            "{line}"
        );
    }
    assert_eq!(rows, 108 + 62 + 245);
}
