//! The public transformer, which runs the plans for the operations of two systems.

mod transformer;
#[cfg(test)]
mod vector_path_tests;

pub use transformer::Transformer;
