//! The C interfaces: pointers in, a safe call, an error code out.

#![allow(unsafe_code, non_camel_case_types, non_upper_case_globals)]
// The contract of each export stands in its header comment.
#![allow(clippy::missing_safety_doc)]

mod arrays;
mod boundary;
mod float_mode;
mod native;
mod proj4;
