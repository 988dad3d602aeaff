//! The MZK city map: library, command and C interface.

#[path = "../support/mod.rs"]
mod support;

mod c_interface;
mod check;
mod codes;
mod command;
mod crs;
mod drawing;
mod exports;
mod gdal;
mod geometry;
mod limits;
mod places;
mod records;
mod reference;
mod sample;
mod workspace;
