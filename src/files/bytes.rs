//! File names are bytes, and definitions are text. This carries the one within the other.
//!
//! A byte that is not UTF-8 becomes one of the last 256 characters of Unicode, which are for private
//! use. Python's `surrogateescape` does the like.

use std::borrow::Cow;
use std::path::PathBuf;

const FIRST_STAND_IN: u32 = 0x10_ff00;

fn byte_for(character: char) -> Option<u8> {
    u32::from(character)
        .checked_sub(FIRST_STAND_IN)
        .map(|byte| byte as u8)
}

fn stand_ins(bytes: &[u8]) -> impl Iterator<Item = char> {
    let stand_in = |&byte: &u8| char::from_u32(FIRST_STAND_IN + u32::from(byte));
    bytes.iter().filter_map(stand_in)
}

/// A text from which `bytes_of_text` gets these very bytes back.
pub(crate) fn text_of_bytes(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match byte_for(character) {
                None => text.push(character),
                Some(_) => text.extend(stand_ins(character.encode_utf8(&mut [0; 4]).as_bytes())),
            }
        }
        text.extend(stand_ins(chunk.invalid()));
    }
    text
}

pub(crate) fn bytes_of_text(text: &str) -> Cow<'_, [u8]> {
    if text.is_ascii() {
        return text.as_bytes().into();
    }
    let mut bytes = Vec::with_capacity(text.len());
    for character in text.chars() {
        match byte_for(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    bytes.into()
}

/// The name in Latin-1, if it has that second spelling. An init file in that encoding is decoded
/// as it is read, but means its own bytes.
pub(crate) fn in_latin_1(name: &str) -> Option<String> {
    let bytes: Option<Vec<u8>> = name.chars().map(|letter| letter.try_into().ok()).collect();
    Some(text_of_bytes(&bytes?)).filter(|other| other != name)
}

/// A file name from C: any bytes on Unix, UTF-8 elsewhere.
pub(crate) fn path_from_bytes(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn utf_8_stays_and_a_stand_in_of_the_user_survives() {
        assert_eq!(text_of_bytes("München".as_bytes()), "München");
        let rare = "\u{10fffc}".as_bytes();
        assert_eq!(bytes_of_text(&text_of_bytes(rare)), rare);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn any_bytes_come_back(bytes: Vec<u8>) {
            prop_assert_eq!(bytes_of_text(&text_of_bytes(&bytes)).to_vec(), bytes);
        }
    }
}
