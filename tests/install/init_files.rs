//! The built-in init files, and their copies in `share/proj`.

use std::fs;
use std::path::Path;
use std::process::Command;

use hochwert::Transformer;

use crate::prefix::{DROP_IN, Project, folder_from};
use crate::support::run;

const WGS84: &str = "+proj=longlat +datum=WGS84";

#[test]
fn systems_of_esri_and_the_ign_need_no_file() {
    // Origins from the definitions of the systems, and a degree of the equator.
    for (system, place, expected) in [
        ("IGNF:LAMB93", [3.0, 46.5], [700_000.0, 6_600_000.0]),
        ("ignf:RGF93CC50", [3.0, 50.0], [1_700_000.0, 9_200_000.0]),
        ("esri:102003", [-96.0, 37.5], [0.0, 0.0]),
        ("ESRI:54004", [1.0, 0.0], [111_319.490_8, 0.0]),
        ("esri.extra:102003", [-96.0, 37.5], [0.0, 0.0]),
        ("ESRI.extra:54004", [1.0, 0.0], [111_319.490_8, 0.0]),
        ("other.extra:900913", [1.0, 0.0], [111_319.490_8, 0.0]),
        ("other.extra:42102", [-126.0, 45.0], [1_000_000.0, 0.0]),
        ("world:bng", [-2.0, 49.0], [400_000.0, -100_000.0]),
        ("nad83:101", [-85.0 - 5.0 / 6.0, 30.5], [200_000.0, 0.0]),
    ] {
        let transformer = Transformer::new(WGS84, &format!("+init={system}")).unwrap();
        let [x, y, _] = transformer.forward([place[0], place[1], 0.0]).unwrap();
        assert!(
            (x - expected[0]).hypot(y - expected[1]) < 1e-3,
            "{system}: {x} {y}"
        );
    }
    let error = Transformer::new(WGS84, "+init=esri:1").unwrap_err();
    assert!(error.to_string().contains("unknown ESRI code"), "{error}");
}

#[test]
fn a_file_named_esri_extra_wins_for_its_own_entries_only() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("esri.extra"),
        "<54004> +proj=eqc +R=1 +x_0=7 <>",
    )
    .unwrap();
    for (system, expected) in [
        ("esri.extra:54004", "7.00\t0.00\n"),
        ("esri.extra:54009", "0.00\t0.00\n"),
        ("esri:54004", "0.00\t0.00\n"),
    ] {
        let mut proj = Command::new(env!("CARGO_BIN_EXE_proj"));
        proj.env("PROJ_LIB", folder.path())
            .arg(format!("+init={system}"));
        assert_eq!(run(&mut proj, "0 0\n").success(), expected, "{system}");
    }
}

/// A point near the origin of an entry of PROJ.4's file.
fn point_in(entry: &str) -> [f64; 3] {
    let value = |key: &str| {
        let mut words = entry
            .split_whitespace()
            .map(|word| word.trim_start_matches('+'));
        words.find_map(|word| word.strip_prefix(key)?.parse::<f64>().ok())
    };
    let has = |projection: &str| entry.contains(&format!("proj={projection}"));
    let unit = value("to_meter=").unwrap_or(1.0);
    // Argentina's origin is the pole.
    let north = if has("tmerc") && value("lat_0=") == Some(-90.0) {
        6e6
    } else {
        3e4
    };
    match () {
        () if has("longlat") => [3.0, 46.0, 0.0],
        () if has("geocent") => [4.2e6, 2e5, 4.78e6],
        () if has("utm") => [5.2e5, 5e6, 0.0],
        () if has("krovak") => [-6e5, -1.1e6, 0.0],
        () => [
            (value("x_0=").unwrap_or(0.0) + 2e4) / unit,
            (value("y_0=").unwrap_or(0.0) + north) / unit,
            0.0,
        ],
    }
}

/// The keys whose systems we lack, and those that put a point more than half a metre away.
fn departures(name: &str) -> (usize, [Vec<String>; 2]) {
    let file = folder_from("HOCHWERT_REFERENCE").join("data").join(name);
    let text = String::from_utf8_lossy(&fs::read(&file).unwrap()).into_owned();
    let (mut count, mut absent, mut distant) = (0, Vec::new(), Vec::new());
    let entries = text
        .split("\n<")
        .skip(1)
        .filter_map(|entry| entry.split_once('>'));
    for (key, entry) in entries {
        let point = point_in(entry.split('<').next().unwrap());
        let to_wgs84 =
            |file: &Path| Transformer::new(&format!("+init={}:{key}", file.display()), WGS84);
        // Some old entries name no projection.
        let Ok(old) = to_wgs84(&file) else { continue };
        count += 1;
        let Ok(new) = to_wgs84(&crate::support::project_path("data/proj").join(name)) else {
            absent.push(key.into());
            continue;
        };
        let is_near = match (old.forward(point), new.forward(point)) {
            (Ok(old), Ok(new)) => {
                ((old[0] - new[0]) * old[1].to_radians().cos()).hypot(old[1] - new[1]) < 0.5 / 111e3
            }
            (old, new) => old.is_err() && new.is_err(),
        };
        distant.extend((!is_near).then(|| key.to_string()));
    }
    (count, [absent, distant])
}

#[test]
#[ignore = "needs HOCHWERT_REFERENCE"]
fn they_depart_from_the_files_of_proj4_only_as_the_manual_lists() {
    let manual = fs::read_to_string(crate::support::project_path("docs/init-files.md")).unwrap();
    let words = manual.split([' ', ',', '`', '\n', ';', ':']);
    let is_listed = |key: &String| {
        words.clone().any(|word| match word.split_once('–') {
            Some((first, last)) => {
                key.len() == first.len() && (first..=last).contains(&key.as_str())
            }
            None => word == key,
        })
    };
    for name in ["esri", "IGNF", "nad27", "nad83", "world"] {
        let (count, [absent, distant]) = departures(name);
        let unlisted: Vec<_> = absent
            .iter()
            .chain(&distant)
            .filter(|key| !is_listed(key))
            .collect();
        let row = format!("| {count} | {} | {} |", distant.len(), absent.len());
        assert!(
            unlisted.is_empty() && manual.contains(&row),
            "{name} {row}: {unlisted:?}"
        );
    }
}

/// `prefix` is a copy that may be changed.
pub fn check_share_folder(prefix: &Path) {
    let project = Project::against(prefix.join(DROP_IN));
    let source = r#"
        #include <proj_api.h>
        #include <stdio.h>
        #include <string.h>
        #include <unistd.h>
        int main(void) {
            projCtx context = pj_get_default_ctx();
            PAFile file = chdir("/") == 0 ? pj_open_lib(context, "epsg", "r") : NULL;
            char line[1000];
            while (pj_ctx_fgets(context, line, sizeof line, file))
                if (strncmp(line, "<25832>", 7) == 0)
                    fputs(line, stdout);
            return 0;
        }"#;
    fs::write(project.path("reader.c"), source).unwrap();
    let line = project.plain_shell(
        r#"ln -s "$PREFIX/lib" here; cc reader.c -I"$PREFIX/include" -Lhere -lproj
        LD_LIBRARY_PATH=here ./a.out"#,
    );
    assert!(line.starts_with("<25832> +proj=utm +zone=32 "), "{line}");

    let origin = r#"echo 9 0 | "$PREFIX/bin/proj" +init=epsg:25832"#;
    assert_eq!(project.plain_shell(origin), "500000.00\t0.00\n");
    project.plain_shell(
        r#"sed -i '/^<25832>/s/utm +zone=32/eqc +lon_0=9/' "$PREFIX/share/proj/epsg""#,
    );
    assert_eq!(project.plain_shell(origin), "0.00\t0.00\n");
}
