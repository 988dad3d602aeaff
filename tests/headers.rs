//! The committed headers are what cbindgen makes of the sources. `make headers` rewrites them.

use std::{env, fs, path::Path};

/// A preamble with this line is a whole header, with its own include guard.
const GENERATED_PART: &str = "/* The generated part stands here. */";

/// Old programs are C89, which has no `//`.
fn without_line_comments(header: &[u8]) -> String {
    let lines = str::from_utf8(header).unwrap().lines();
    let code = lines.map(|line| line.split(" //").next().unwrap().trim_end());
    code.flat_map(|line| [line, "\n"]).collect()
}

/// The released header had `reserved_grids` in the place of five fields, and Rust has no way to say
/// that both names hold.
fn with_reserved_grids(header: &str) -> String {
    let first = "  /**\n   * Always NULL.\n   */\n  void *gridlist;";
    let opening =
        "  HOCHWERT_UNNAMED union { size_t reserved_grids[4]; HOCHWERT_UNNAMED struct {\n";
    let last = "int vgridlist_geoid_count;\n";
    header
        .replace(first, &format!("{opening}{first}"))
        .replace(last, &format!("{last}  }}; }};\n"))
}

/// `elsewhere` names types of the sources that another header declares.
fn check(header: &str, sources: &[&str], elsewhere: &[&str]) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let preamble = fs::read_to_string(root.join("src/ffi/preamble").join(header)).unwrap();
    if let Some((before, after)) = preamble.split_once(GENERATED_PART) {
        config.header = Some(before.trim_end().into());
        config.trailer = Some(after.trim().into());
    } else {
        config.include_guard = Some(header.to_uppercase().replace('.', "_"));
        config.after_includes = Some(preamble.trim_end().into());
    }
    let mut generated = Vec::new();
    config.export.exclude = elsewhere.iter().map(ToString::to_string).collect();
    let builder = cbindgen::Builder::new().with_config(config);
    let paths = sources
        .iter()
        .map(|source| root.join("src/ffi").join(source));
    paths
        .fold(builder, |builder, path| builder.with_src(path))
        .generate()
        .unwrap()
        .write(&mut generated);

    let generated = with_reserved_grids(&without_line_comments(&generated));

    let path = root.join("include").join(header);
    if env::var_os("HOCHWERT_WRITE_HEADERS").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    let committed = fs::read_to_string(&path).unwrap();
    assert!(
        committed == generated,
        "{header} has drifted: run `make headers`"
    );
}

#[test]
fn hochwert_h_is_current() {
    check("hochwert.h", &["native/mod.rs"], &[]);
}

#[test]
fn proj_api_h_is_current() {
    let sources = [
        "proj4/api/mod.rs",
        "proj4/defaults.rs",
        "proj4/context_layout.rs",
    ];
    check("proj_api.h", &sources, &[]);
}

#[test]
fn projects_h_is_current() {
    let sources = [
        "proj4/internals/mod.rs",
        "proj4/handle_layout.rs",
        "proj4/context_layout.rs",
    ];
    check("projects.h", &sources, &["projFileAPI_t", "PAFile"]);
}

#[test]
fn geodesic_h_is_current() {
    check("geodesic.h", &["proj4/geodesic/mod.rs"], &[]);
}
