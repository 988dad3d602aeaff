//! What a user must know of the heights in a table.

use super::layout::Layout;
use crate::{Crs, Transformer};

#[derive(Default)]
pub struct Remarks {
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

pub fn remarks(transformer: &Transformer, layout: &Layout) -> Remarks {
    let systems @ [source, target] = [transformer.source(), transformer.target()];
    let level = |crs: &Crs| crs.identity.heights.as_ref().map(|it| it.datum);
    let is_shifted = transformer.shifts_heights();
    let differ = is_shifted || transformer.rescales_heights() || level(source) != level(target);
    let has_third = layout.places.iter().any(|place| place.columns.len() == 3);
    let differs_in = |key| source.parameter(key) != target.parameter(key);
    let mut remarks = Remarks::default();
    match layout.idle_heights {
        Some(column) if differ && systems.into_iter().all(Crs::states_heights) => {
            remarks.warnings.push(format!(
                "the two systems differ in their heights, but column {} stays as it is: if it \
                 holds heights, name it as the third in --columns",
                column + 1
            ));
        }
        _ if !has_third && (is_shifted || differs_in("vunits") || differs_in("vto_meter")) => {
            let note = "heights stay as they are unless --columns names their column";
            remarks.notes.push(note.into());
        }
        _ => {}
    }
    remarks
}
