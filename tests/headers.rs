//! The committed headers are what cbindgen makes of the sources. `make headers` rewrites them.

use std::{env, fs, path::Path};

/// A preamble with this line is a whole header, with its own include guard.
const GENERATED_PART: &str = "/* The generated part stands here. */";

/// Old programs are C89, which has no `//`.
fn without_line_comments(header: &[u8]) -> Vec<u8> {
    let lines = str::from_utf8(header).unwrap().lines();
    let code = lines.map(|line| line.split(" //").next().unwrap().trim_end());
    code.flat_map(|line| line.bytes().chain(*b"\n")).collect()
}

fn check(header: &str, source: &str) {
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
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(root.join("src/ffi").join(source))
        .generate()
        .unwrap()
        .write(&mut generated);

    let generated = without_line_comments(&generated);

    let path = root.join("include").join(header);
    if env::var_os("HOCHWERT_WRITE_HEADERS").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    let committed = fs::read(&path).unwrap();
    assert!(
        committed == generated,
        "{header} has drifted: run `make headers`"
    );
}

#[test]
fn hochwert_h_is_current() {
    check("hochwert.h", "native/mod.rs");
}

#[test]
fn proj_api_h_is_current() {
    check("proj_api.h", "proj4/api/mod.rs");
}

#[test]
fn projects_h_is_current() {
    check("projects.h", "proj4/internals/mod.rs");
}

#[test]
fn geodesic_h_is_current() {
    check("geodesic.h", "proj4/geodesic/mod.rs");
}
