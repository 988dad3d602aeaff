//! The `hochwert` command: `transform`, `explain`, `verify`, the help, and safe output.

#[path = "../support/mod.rs"]
mod support;

mod angles;
mod faults;
mod height_columns;
mod heights;
mod help;
mod lines;
mod safety;
mod systems;
mod tables;
mod verify;
mod zones;

use support::Finished;

/// BeTA2007 section 6.1.3 takes 2490000 5652000 in the first to 279488.0076 5654871.7129.
const GK2_TO_UTM: &str = "--from DE_DHDN_3GK2 --to ETRS89_UTM32";
/// Section 4.2 takes 7.483333333333 53.5 in the first to 399340.601863 5928794.177992.
const DEGREES_TO_UTM: &str = "--from DE_DHDN_Lat-Lon --to ETRS89_UTM32 --decimals 3";

fn hochwert(arguments: &str, input: impl AsRef<[u8]>) -> Finished {
    support::run(
        support::hochwert().args(arguments.split_whitespace()),
        input,
    )
}

fn transform(arguments: &str, input: impl AsRef<[u8]>) -> Finished {
    hochwert(&format!("transform {arguments}"), input)
}

/// Fills `{E}` and `{N}` with the point of section 6.1.3, before and after; `{E,}` has a comma.
fn before_and_after(template: &str) -> [String; 2] {
    [
        ["2490000.00", "5652000.00"],
        ["279488.0076", "5654871.7129"],
    ]
    .map(|[east, north]| {
        (template.replace("{E}", east).replace("{N}", north))
            .replace("{E,}", &east.replace('.', ","))
            .replace("{N,}", &north.replace('.', ","))
    })
}

/// Only the coordinates change. Returns what was said on standard error.
#[track_caller]
fn assert_converts(flags: &str, template: &str) -> String {
    let [before, after] = before_and_after(template);
    let finished = transform(&format!("{GK2_TO_UTM} {flags}"), before);
    let said = finished.stderr.clone();
    assert_eq!(finished.success(), after);
    said
}

#[track_caller]
fn assert_fails(finished: &Finished, message: &str) {
    assert_eq!(finished.code, Some(1), "{finished:?}");
    assert!(finished.stderr.contains(message), "{}", finished.stderr);
}
