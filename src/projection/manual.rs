//! Keeps the manual's table and the reference definitions in step with the registry.

use std::fs;
use std::path::{Path, PathBuf};

use super::registry::{ENTRIES, Entry, Method};

const TABLE_HEAD: &str =
    "| `+proj` | projection | class | figure | own parameters |\n|---|---|---|---|---|\n";

fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

fn projections() -> impl Iterator<Item = (&'static str, &'static Entry)> {
    ENTRIES
        .iter()
        .filter(|entry| matches!(entry.method, Method::Projected(_)))
        .map(|entry| (entry.name.to_str().unwrap(), entry))
}

/// The one file whose opening names a projection before its first colon, from the project's root.
fn source_file(name: &str) -> String {
    let families = fs::read_dir(project_path("src/projection")).unwrap();
    let files = families
        .filter_map(|family| fs::read_dir(family.unwrap().path()).ok())
        .flatten();
    let opens_with_name = |path: &PathBuf| {
        let text = fs::read_to_string(path).unwrap();
        text.starts_with("//! `")
            && text
                .split([':', '.'])
                .next()
                .unwrap()
                .contains(&format!("`{name}`"))
    };
    let found: Vec<_> = files
        .map(|file| file.unwrap().path())
        .filter(opens_with_name)
        .collect();
    assert_eq!(
        found.len(),
        1,
        "one file must open with `{name}`: {found:?}"
    );
    let path = found[0].strip_prefix(project_path("")).unwrap();
    path.to_str().unwrap().replace('\\', "/")
}

fn table_row((name, entry): (&str, &Entry)) -> String {
    let mut lines = entry.description.to_str().unwrap().split("\n\t");
    let (title, kind) = (lines.next().unwrap(), lines.next().unwrap());
    let (class, figures) = kind.split_once(", ").unwrap_or((kind, ""));
    let class = match class {
        "Azi" => "azimuthal",
        "Azi(mod)" => "modified azimuthal",
        "Conic" => "conic",
        "Cyl" => "cylindrical",
        "PCyl" => "pseudocylindrical",
        _ => "other",
    };
    let figure = match (figures.contains("Sph"), figures.contains("Ell")) {
        (true, true) => "both",
        (true, false) => "sphere",
        (false, true) => "ellipsoid",
        (false, false) => "",
    };
    let parameters: Vec<_> = lines.map(|line| format!("`{line}`")).collect();
    let parameters = parameters.join(" ");
    let file = source_file(name);
    format!("| [`{name}`](../{file}) | {title} | {class} | {figure} | {parameters} |\n")
}

#[test]
fn the_table_lists_the_registry() {
    let path = project_path("docs/projections.md");
    let page = fs::read_to_string(&path).unwrap().replace('\r', "");
    let (prose, _) = page.split_once(TABLE_HEAD).unwrap();
    let rows: String = projections().map(table_row).collect();
    let current = format!("{prose}{TABLE_HEAD}{rows}");
    if std::env::var_os("HOCHWERT_UPDATE").is_some() {
        fs::write(&path, &current).unwrap();
    }
    assert!(
        fs::read_to_string(&path).unwrap().replace('\r', "") == current,
        "docs/projections.md has drifted: HOCHWERT_UPDATE=1 on this test rewrites its table"
    );
}

#[test]
fn every_projection_has_a_reference_definition() {
    let references: String = fs::read_dir(project_path("tests/projections/reference"))
        .unwrap()
        .map(|file| fs::read_to_string(file.unwrap().path()).unwrap())
        .collect();
    let tested: Vec<_> = references
        .lines()
        .filter_map(|line| line.strip_prefix("+proj=")?.split_whitespace().next())
        .collect();
    let untested: Vec<_> = projections()
        .map(|(name, _)| name)
        .filter(|name| !tested.contains(name))
        .collect();
    // It needs heights, so it has a test of its own.
    assert_eq!(untested, ["sch"]);
}
