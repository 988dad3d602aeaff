//! The table in a zip archive, as DWD publishes them.

use std::io::{self, Read};

use zip::ZipArchive;

use crate::records::spool::Spool;
use crate::text::{Diagnostic, Error};

pub fn is_zip(sample: &[u8]) -> bool {
    sample.starts_with(b"PK\x03\x04")
}

/// Hands the member `produkt_*`, or else the only one, to `read`.
pub fn with_member<T>(
    stream: &mut dyn Read,
    read: impl FnOnce(&mut dyn Read) -> Result<T, Error>,
) -> Result<T, Error> {
    // The list of members stands at the end, which a pipe cannot seek.
    let mut copy = Spool::new();
    io::copy(stream, &mut copy)?;
    let refusal = |reason: String| Error::from(Diagnostic::error(0, 0, reason));
    let damaged = |error| refusal(format!("the zip archive cannot be read: {error}"));
    let mut archive = ZipArchive::new(copy).map_err(damaged)?;
    let mut names = Vec::new();
    for index in 0..archive.len() {
        let member = archive.by_index_raw(index).map_err(damaged)?;
        if !member.is_dir() {
            names.push((
                index,
                String::from_utf8_lossy(member.name_raw()).into_owned(),
            ));
        }
    }
    let is_product = |name: &str| {
        name.rsplit('/')
            .next()
            .is_some_and(|it| it.starts_with("produkt_"))
    };
    if names.iter().any(|(_, name)| is_product(name)) {
        names.retain(|(_, name)| is_product(name));
    }
    let [(index, name)] = &names[..] else {
        return Err(refusal(format!(
            "the zip archive has {} files that could hold the series: unpack it, or if it is a \
             spreadsheet, save it as CSV",
            names.len()
        )));
    };
    read(&mut archive.by_index(*index).map_err(damaged)?).map_err(|error| match error {
        Error::Io(error) => refusal(format!("{name:?}: {error}")),
        fault => fault,
    })
}
