//! Tables whose lines have a key, and then its names in lower case without punctuation.

use crate::registry::plain_name;

/// The first word of the line that has this name.
pub(super) fn look_up(table: &'static str, name: &str) -> Option<&'static str> {
    table.lines().find_map(|line| {
        let (key, names) = line.split_once(' ')?;
        let is_it = |known: &str| known.bytes().eq(plain_name(name));
        names.split(' ').any(is_it).then_some(key)
    })
}

pub(super) fn code_in(table: &'static str, name: &str) -> Option<u32> {
    look_up(table, name)?.parse().ok()
}
