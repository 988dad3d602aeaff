//! How reports and the picture name what a grid holds.

use crate::grid::file::GridFile;
use crate::grid::model::GridKind;

/// One of the values that a grid holds.
pub(super) struct Quantity {
    /// Its place in `Node::shift`.
    pub(super) slot: usize,
    pub(super) name: &'static str,
    pub(super) unit: &'static str,
}

pub(super) fn quantities(grid: &GridFile) -> &'static [Quantity] {
    match grid.kind() {
        GridKind::Vertical => &[Quantity {
            slot: 2,
            name: "height",
            unit: " m",
        }],
        _ => &[
            Quantity {
                slot: 1,
                name: "latitude shift",
                unit: "\"",
            },
            Quantity {
                slot: 0,
                name: "longitude shift",
                unit: "\"",
            },
        ],
    }
}

/// "subgrid 2 "NAME"", counted from 1.
pub(super) fn subgrid_title(grid: &GridFile, index: usize) -> String {
    match grid.subgrids()[index].name.as_str() {
        "" => format!("subgrid {}", index + 1),
        name => format!("subgrid {} {name:?}", index + 1),
    }
}

/// With at most `decimals` decimals, and no zeros at the end.
pub(super) fn short(value: f64, decimals: usize) -> String {
    let text = format!("{value:.*}", decimals.max(1));
    match text.trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".into(),
        trimmed => trimmed.into(),
    }
}
