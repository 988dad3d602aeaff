//! The committed headers are what cbindgen makes of the sources. `make headers` rewrites them.

use std::{env, fs, path::Path};

fn check(header: &str, source: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    config.include_guard = Some(header.to_uppercase().replace('.', "_"));
    let preamble = fs::read_to_string(root.join("src/ffi/preamble").join(header)).unwrap();
    config.after_includes = Some(preamble.trim_end().into());
    if header == "projects.h" {
        // As in PROJ.4, the short interface comes last, when `PJ` is known.
        config.trailer = Some("#include \"proj_api.h\"".into());
        config.export.include = vec!["PJ".into()];
    }
    let mut generated = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(root.join("src/ffi").join(source))
        .generate()
        .unwrap()
        .write(&mut generated);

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
