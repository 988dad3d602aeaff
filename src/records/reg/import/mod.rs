//! Series from whatever file holds them. `source` tells the formats apart. Each kind of table puts
//! its rows into the `collector`, and the `table` gives them back as days.

mod archive;
mod collector;
mod delimited;
mod dwd;
mod ehyd;
mod gauge;
mod layout;
mod options;
mod period;
mod quantity;
mod queue;
mod running_total;
mod source;
mod table;
mod uvf;
mod values;
mod zrxp;

pub use options::{Period, ReadOptions, Stamps};
pub use source::Source;
