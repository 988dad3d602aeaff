//! A stream as bytes in which ASCII is ASCII: UTF-16 is recognised and turned into UTF-8.

use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, UTF_16BE, UTF_16LE};

use super::Encoding;

const CHUNK_BYTES: usize = 1 << 16;
/// The room that `Source::read` needs: a chunk of UTF-16 grows by half at most.
pub(super) const READ_BYTES: usize = 2 * CHUNK_BYTES;
/// Enough to tell UTF-16 without a byte order mark by its zero bytes.
const SAMPLE_BYTES: usize = 64;

pub(super) enum SourceError {
    Io(io::Error),
    Undecodable(&'static str),
}

pub(super) struct Source<R> {
    stream: R,
    state: State,
    encoding: Option<Encoding>,
}

enum State {
    Unread,
    Bytes,
    Utf16 { decoder: Decoder, chunk: Vec<u8> },
    Damaged,
    Ended,
}

impl<R: Read> Source<R> {
    pub(super) fn new(stream: R) -> Self {
        Self {
            stream,
            state: State::Unread,
            encoding: None,
        }
    }

    /// The kind of UTF-16, if the stream is that.
    pub(super) fn utf16(&self) -> Option<Encoding> {
        self.encoding
    }

    /// Fills the start of `room`, which holds `READ_BYTES` or more. 0 means the end.
    pub(super) fn read(&mut self, room: &mut [u8]) -> Result<usize, SourceError> {
        loop {
            let written = match &mut self.state {
                State::Unread => self.begin(room)?,
                State::Bytes => return read_some(&mut self.stream, room),
                State::Utf16 { chunk, .. } => {
                    let length = read_some(&mut self.stream, chunk)?;
                    self.decode(length, room)
                }
                State::Damaged => {
                    return Err(SourceError::Undecodable(
                        "the UTF-16 text is damaged or cut here",
                    ));
                }
                State::Ended => return Ok(0),
            };
            if written > 0 {
                return Ok(written);
            }
        }
    }

    fn begin(&mut self, room: &mut [u8]) -> Result<usize, SourceError> {
        let mut length = 0;
        self.state = State::Bytes;
        // Stop at a line end, because a person may be typing.
        while length < 2 || (length < SAMPLE_BYTES && !room[1..length].contains(&b'\n')) {
            match read_some(&mut self.stream, &mut room[length..CHUNK_BYTES])? {
                0 => {
                    self.state = State::Ended;
                    break;
                }
                count => length += count,
            }
        }
        let sample = &room[..length.min(SAMPLE_BYTES)];
        if sample.starts_with(b"\xff\xfe\0\0") || sample.starts_with(b"\0\0\xfe\xff") {
            return Err(SourceError::Undecodable(
                "the file is UTF-32: save it as UTF-8",
            ));
        }
        self.encoding = recognise_utf16(sample);
        let decoder = match self.encoding {
            None => return Ok(length),
            Some(Encoding::Utf16Le) => UTF_16LE.new_decoder_without_bom_handling(),
            Some(_) => UTF_16BE.new_decoder_without_bom_handling(),
        };
        let chunk = room[..CHUNK_BYTES].to_vec();
        self.state = State::Utf16 { decoder, chunk };
        Ok(self.decode(length, room))
    }

    /// Decodes the first `length` bytes of the chunk; none means the end of the stream.
    fn decode(&mut self, length: usize, room: &mut [u8]) -> usize {
        let State::Utf16 { decoder, chunk } = &mut self.state else {
            return 0;
        };
        let (result, _, written) =
            decoder.decode_to_utf8_without_replacement(&chunk[..length], room, length == 0);
        if result != DecoderResult::InputEmpty {
            self.state = State::Damaged;
        } else if length == 0 {
            self.state = State::Ended;
        }
        written
    }
}

fn read_some(stream: &mut impl Read, room: &mut [u8]) -> Result<usize, SourceError> {
    loop {
        match stream.read(room) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result.map_err(SourceError::Io),
        }
    }
}

fn recognise_utf16(sample: &[u8]) -> Option<Encoding> {
    let (units, _) = sample.as_chunks::<2>();
    let mostly_latin = |high: usize| {
        let is_latin = |unit: &&[u8; 2]| unit[high] == 0 && unit[1 - high] != 0;
        2 * units.iter().filter(is_latin).count() > units.len()
    };
    match units.first()? {
        [0xff, 0xfe] => Some(Encoding::Utf16Le),
        [0xfe, 0xff] => Some(Encoding::Utf16Be),
        _ if mostly_latin(1) => Some(Encoding::Utf16Le),
        _ if mostly_latin(0) => Some(Encoding::Utf16Be),
        _ => None,
    }
}
