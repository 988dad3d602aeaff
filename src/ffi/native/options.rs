//! The options of a transformer as one text, such as "epoch=2026.5; country=AT".

use super::call::{Failure, bad_argument};
use crate::files::path_from_bytes;
use crate::operation::Options;

/// Takes bytes, since a path need not be UTF-8.
pub(super) fn read_options(text: &[u8]) -> Result<Options, Failure> {
    let (mut options, mut names) = (Options::new(), Vec::new());
    let items = items(text);
    for item in items.iter().filter(|item| !item.trim_ascii().is_empty()) {
        let fault = |reason: &str| {
            let item = String::from_utf8_lossy(item.trim_ascii());
            bad_argument(format!("the option {item:?} {reason}"))
        };
        let equals = item.iter().position(|&byte| byte == b'=');
        let equals = equals.ok_or_else(|| fault("is not name=value"))?;
        let (name, value) = (item[..equals].trim_ascii(), &item[equals + 1..]);
        if names.contains(&name) {
            return Err(fault("repeats a name"));
        }
        names.push(name);
        let text = || str::from_utf8(value.trim_ascii()).map_err(|_| fault("is not UTF-8"));
        let number = || (text()?.parse()).map_err(|_| fault("needs one number, with no comma"));
        options = match name {
            b"accuracy" => options.accuracy(number()?),
            b"operation" => options.operation(text()?),
            b"grid" => options.grid(path_from_bytes(value)),
            b"epoch" => options.epoch(number()?),
            b"country" => options.country(text()?),
            _ => {
                return Err(fault(
                    "is none of accuracy, operation, grid, epoch and country",
                ));
            }
        };
    }
    Ok(options)
}

/// A semicolon parts them, and two stand for one in a value.
fn items(text: &[u8]) -> Vec<Vec<u8>> {
    let (mut items, mut item) = (Vec::new(), Vec::new());
    let mut bytes = text.iter().copied().peekable();
    while let Some(byte) = bytes.next() {
        if byte == b';' && bytes.next_if_eq(&b';').is_none() {
            items.push(std::mem::take(&mut item));
        } else {
            item.push(byte);
        }
    }
    items.push(item);
    items
}
