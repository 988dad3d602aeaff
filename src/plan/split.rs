//! The step that takes a point's place from some steps and its height from others.

use std::fmt;

use super::Step;
use crate::geodesy::block::Block;

/// Both lists start from the given point. With no steps for it, the height stays as it is.
pub(crate) struct Split {
    pub(crate) place: Vec<Step>,
    pub(crate) height: Vec<Step>,
}

impl Split {
    pub(super) fn run(&self, block: &mut Block) {
        let mut axes = block.axes.each_ref().map(|axis| axis.to_vec());
        let mut failures = block.failures.to_vec();
        let mut copy = Block {
            axes: axes.each_mut().map(|axis| &mut axis[..]),
            failures: &mut failures,
            any_failure: block.any_failure,
            runner: block.runner,
        };
        self.height.iter().for_each(|step| step.run(&mut copy));
        self.place.iter().for_each(|step| step.run(block));
        block.axes[2].copy_from_slice(copy.axes[2]);
        block.any_failure |= copy.any_failure;
        for (failure, of_height) in block.failures.iter_mut().zip(failures) {
            *failure = failure.or(of_height);
        }
    }
}

impl fmt::Display for Split {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let listed = |steps: &[Step]| Vec::from_iter(steps.iter().map(Step::to_string)).join("; ");
        match &self.height[..] {
            [] => write!(out, "{}; heights stay unchanged", listed(&self.place)),
            height => write!(
                out,
                "{}; for ellipsoidal heights: {}",
                listed(&self.place),
                listed(height)
            ),
        }
    }
}
