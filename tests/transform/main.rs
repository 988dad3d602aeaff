//! Definitions, datum shifts and batches, through the Rust interface and `cs2cs`.

mod batches;
mod beta2007;
mod borders;
mod cs2cs;
mod definitions;
mod epochs;
mod limits;
mod old_texts;
mod operations;
mod peers;
#[path = "../support/mod.rs"]
mod support;
mod texts;

#[track_caller]
fn assert_near(got: [f64; 3], want: &[f64], tolerance: f64) {
    let is_near = got
        .iter()
        .zip(want)
        .all(|(got, want)| (got - want).abs() <= tolerance);
    assert!(is_near, "{got:?} is not {want:?} within {tolerance}");
}

fn transformer(source: &str, target: &str) -> hochwert::Transformer {
    hochwert::Transformer::new(source, target).unwrap_or_else(|error| panic!("{error}"))
}
