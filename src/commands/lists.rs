//! `-l`: the lists of projections, ellipsoids, units, datums and prime meridians.

use std::ffi::CStr;

use super::Outcome;
use crate::geodesy::tables::{DATUMS, ELLIPSOIDS, PRIME_MERIDIANS, UNITS};
use crate::projection::registry::{self, ENTRIES, Entry, Method, PROJ4_ENTRIES};

const DATUM_HEADING: &str =
    "__datum_id__ __ellipse___ __definition/comments______________________________\n";

/// `choice` is what follows `-l`. `proj` has no use for the systems that are not projected.
pub(super) fn list(choice: &str, projected_only: bool) -> Outcome<String> {
    let projections = |in_full: bool| {
        let is_listed =
            |entry: &&Entry| !projected_only || matches!(entry.method, Method::Projected(_));
        let line = |entry: &Entry| {
            let description = text(entry.description);
            let title = description.lines().next().unwrap_or_default();
            let shown = if in_full { description } else { title };
            format!("{} : {shown}\n", text(entry.name))
        };
        let newer = ENTRIES
            .iter()
            .filter(|entry| !registry::is_in_proj4(text(entry.name)));
        let entries = PROJ4_ENTRIES.iter().copied().chain(newer);
        entries.filter(is_listed).map(line).collect()
    };
    Ok(match choice.as_bytes() {
        [] | [b'p', ..] => projections(false),
        [b'P', ..] => projections(true),
        [b'=', ..] => {
            let name = &choice[1..];
            let entry =
                registry::find(name).ok_or_else(|| format!("-l={name}: unknown projection"))?;
            format!("{name:>9} : {}\n", text(entry.description))
        }
        [b'e', ..] => rows(&ELLIPSOIDS, |[name, axis, shape, description]| {
            format!("{name:>9} {axis:<16} {shape:<16} {description}\n")
        }),
        [b'u', ..] => rows(&UNITS, |[name, length, description]| {
            format!("{name:>12} {length:<20} {description}\n")
        }),
        [b'd', ..] => DATUM_HEADING.to_owned() + &rows(&DATUMS, datum_row),
        [b'm', ..] => rows(&PRIME_MERIDIANS, |[name, longitude]| {
            format!("{name:>12} {longitude:<30}\n")
        }),
        _ => {
            return Err(format!(
                "unknown list -l{choice}; there are -l, -lP, -l=NAME, -le, -lu, -ld and -lm"
            )
            .into());
        }
    })
}

fn datum_row([name, shift, ellipsoid, description]: [&str; 4]) -> String {
    let row = format!("{name:>12} {ellipsoid:<12} {shift:<30}\n");
    if description.is_empty() {
        row
    } else {
        format!("{row}{:25} {description}\n", "")
    }
}

fn rows<const N: usize>(table: &[[&CStr; N]], row: impl Fn([&str; N]) -> String) -> String {
    table.iter().map(|cells| row(cells.map(text))).collect()
}

fn text(cell: &CStr) -> &str {
    cell.to_str().unwrap_or_default()
}
