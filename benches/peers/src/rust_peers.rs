//! The crates proj4rs and geodesy, each with its own type of point. `None` if a job is beyond one.

use geodesy::prelude::{Context, Coor3D, Fwd, Plain};
use proj4rs::Proj;
use proj4rs::nadgrids::{catalog, files};

use crate::jobs::{Calls, Job, Points};
use crate::{Measured, best_of, seconds_of};

fn measure<P: Clone>(
    job: &Job,
    input: Vec<P>,
    call: impl Fn(&mut [P]) -> bool,
    result: fn(&P) -> [f64; 2],
) -> Option<Measured> {
    let batch = if let Calls::Batches(size) = job.calls {
        size
    } else {
        input.len()
    };
    let (mut points, mut succeeded) = (input.clone(), true);
    let seconds = best_of(|| {
        points.clone_from(&input);
        seconds_of(|| succeeded &= points.chunks_mut(batch).all(&call))
    });
    succeeded.then(|| {
        (
            seconds * 1e9 / input.len() as f64,
            points.iter().map(result).collect(),
        )
    })
}

pub fn proj4rs(job: &Job, input: &Points) -> Option<Measured> {
    catalog::set_builder(files::read_from_file);
    let (source, target) = (
        Proj::from_proj_string(&job.source).ok()?,
        Proj::from_proj_string(&job.target).ok()?,
    );
    let call = |points: &mut [(f64, f64, f64)]| {
        proj4rs::transform::transform(&source, &target, points).is_ok()
    };
    measure(
        job,
        input.iter().map(|&[x, y]| (x, y, 0.0)).collect(),
        call,
        |point| [point.0, point.1],
    )
}

pub fn geodesy(job: &Job, input: &Points) -> Option<Measured> {
    let definition = job
        .pipeline
        .replace("+proj=pipeline +step ", "")
        .replace("+step", "|")
        .replace("+proj=", "");
    let mut context = Plain::new();
    let operation = context
        .op(&definition
            .replace('+', "")
            .replace("hgridshift grids=./", "gridshift grids="))
        .ok()?;
    let call = |mut points: &mut [Coor3D]| context.apply(operation, Fwd, &mut points).is_ok();
    measure(
        job,
        input.iter().map(|&[x, y]| Coor3D([x, y, 0.0])).collect(),
        call,
        |point| [point.0[0], point.0[1]],
    )
}
