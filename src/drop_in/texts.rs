//! The texts in a binary that tell of PROJ or of us, sought piece by piece.

use std::collections::BTreeSet;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;

use memchr::memmem;

use super::{Mode, releases};
use crate::crs::leniency_mark;

const PIECE: u64 = 1 << 20;
const LONGEST_TEXT: u64 = 64;

#[derive(Default)]
pub(super) struct Texts {
    /// Names of PROJ's libraries.
    pub(super) libraries: BTreeSet<String>,
    /// Such as "Rel. 4.8.0, 6 March 2012".
    pub(super) release: Option<String>,
    /// Whether it has what `proj -lP` prints, as has every PROJ.
    pub(super) describes_projections: bool,
    /// Whether it has the name of a variable that every release of ours reads.
    pub(super) names_our_variable: bool,
    /// What the mark of a Hochwert in it says.
    pub(super) mode: Option<Mode>,
}

impl Texts {
    pub(super) fn search(mut file: impl Read + Seek, parts: Vec<Range<u64>>) -> io::Result<Self> {
        let (mut texts, mut bytes) = (Self::default(), Vec::new());
        let length = file.seek(SeekFrom::End(0))?;
        for part in parts.into_iter().filter(|part| !part.is_empty()) {
            if part.end > length {
                return Err(io::Error::other("it is cut short"));
            }
            for start in part.clone().step_by(PIECE as usize) {
                // A text belongs to the piece in which it starts, and is judged by its neighbours.
                let (before, own) = (start.min(1), PIECE.min(part.end - start));
                file.seek(SeekFrom::Start(start - before))?;
                bytes.clear();
                (file.by_ref().take(before + own + LONGEST_TEXT)).read_to_end(&mut bytes)?;
                texts.add(&bytes, before as usize..(before + own) as usize);
            }
        }
        Ok(texts)
    }

    fn add(&mut self, bytes: &[u8], own: Range<usize>) {
        let places = |start| memmem::find_iter(bytes, start).filter(|at| own.contains(at));
        let text_at = |at: usize| -> String {
            let text = bytes[at..].iter().take(LONGEST_TEXT as usize);
            let printable = text.take_while(|byte| (b' '..=b'~').contains(byte));
            printable.map(|&byte| char::from(byte)).collect()
        };
        let names = (places(&b"libproj"[..]).chain(places(b"proj.dll")))
            .filter(|&at| at == 0 || !bytes[at - 1].is_ascii_alphanumeric())
            .map(text_at);
        self.libraries.extend(
            names.filter(|name| !name.contains([' ', '/']) && releases::of_library(name).is_some()),
        );
        let mut lines = places(b"Rel. ").map(text_at);
        self.release = (self.release.take()).or_else(|| lines.find(|line| is_release(line)));
        self.describes_projections |= places(b"\n\tCyl, Sph&Ell").next().is_some();
        self.names_our_variable |= places(b"HOCHWERT_VECTOR").next().is_some();
        let (mark, _) = leniency_mark();
        for at in places(mark) {
            match bytes.get(at + mark.len()) {
                Some(b'0') => self.mode = Some(Mode::Strict),
                Some(b'1') => self.mode = Some(Mode::Lenient),
                _ => {}
            }
        }
    }
}

fn is_release(line: &str) -> bool {
    let version = line["Rel. ".len()..].split_once(", ");
    version.is_some_and(|(version, _)| {
        let numbers: Vec<_> = version.split('.').map(str::parse::<u8>).collect();
        matches!(numbers[..], [Ok(4..), Ok(_), Ok(_)])
    })
}

#[test]
fn a_text_is_found_wherever_a_piece_ends() {
    let text = b"xlibproj.so.9\0libproj.so.12\0Rel. 5.2, May\0Rel. 4.8.0, 6 March 2012\0";
    for shift in 0..text.len() {
        let bytes = [&vec![0; PIECE as usize - shift], &text[..]].concat();
        let parts = vec![0..0, 0..bytes.len() as u64];
        let found = Texts::search(io::Cursor::new(bytes), parts).unwrap();
        assert_eq!(Vec::from_iter(found.libraries), ["libproj.so.12"]);
        assert_eq!(found.release.unwrap(), "Rel. 4.8.0, 6 March 2012");
    }
}
