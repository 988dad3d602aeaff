//! Compiles the one function that stable Rust cannot define: the variadic `pj_log`.

use std::env;

const SOURCE: &str = "src/ffi/proj4/api/log.c";

fn main() {
    println!("cargo::rerun-if-changed={SOURCE}");
    println!("cargo::rustc-check-cfg=cfg(has_log_jump)");
    let mut build = cc::Build::new();
    // Cargo's shared library exports only what Rust defines, so `log.rs` jumps to the C function.
    // On other processors `pj_log` is in the static library alone.
    let processor = env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default();
    if ["x86", "x86_64", "aarch64", "riscv64"].contains(&processor.as_str()) {
        println!("cargo::rustc-cfg=has_log_jump");
        build.define("HAS_LOG_JUMP", None);
    }
    build.file(SOURCE).compile("hochwert_log");
}
