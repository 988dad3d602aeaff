//! The C interfaces: pointers in, a safe call, an error code out.

#![allow(unsafe_code, non_camel_case_types, non_upper_case_globals)]

mod arrays;
mod boundary;
mod cancellation;
mod float_mode;
mod native;
mod proj4;
