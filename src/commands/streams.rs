//! The standard streams, with what Windows needs beyond the standard library.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use encoding_rs::WINDOWS_1252;
use same_file::Handle;

/// What tells one regular file from all others. Devices and pipes have none.
#[derive(PartialEq)]
pub struct Identity(Handle);

impl Identity {
    /// Of a named file.
    pub fn of_path(path: &Path) -> Option<Self> {
        // Asked first, since opening a named pipe would block.
        path.is_file().then(|| Self::of(Handle::from_path(path)))?
    }

    /// Of the file behind standard input.
    pub fn of_stdin() -> Option<Self> {
        Self::of(Handle::stdin())
    }

    /// Of the file behind standard output.
    pub fn of_stdout() -> Option<Self> {
        Self::of(Handle::stdout())
    }

    fn of(handle: io::Result<Handle>) -> Option<Self> {
        let is_file =
            |handle: &Handle| handle.as_file().metadata().is_ok_and(|file| file.is_file());
        handle.ok().filter(is_file).map(Self)
    }
}

/// Standard output, which takes any bytes.
pub fn stdout() -> Box<dyn Write + Send> {
    match io::stdout() {
        stream if cfg!(windows) && stream.is_terminal() => Box::new(Console::new(stream)),
        stream => Box::new(stream),
    }
}

/// The console of Windows refuses all but UTF-8, while users' text passes through us in its own
/// encoding. This shows the other bytes as Windows-1252.
struct Console<W> {
    stream: W,
    /// The start of a character that the next write may complete.
    pending: Vec<u8>,
}

impl<W> Console<W> {
    fn new(stream: W) -> Self {
        Self {
            stream,
            pending: Vec::new(),
        }
    }
}

impl<W: Write> Console<W> {
    fn show(&mut self, length: usize) -> io::Result<()> {
        let mut text = String::new();
        for chunk in self.pending.drain(..length).as_slice().utf8_chunks() {
            text += chunk.valid();
            text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        }
        self.stream.write_all(text.as_bytes())
    }
}

impl<W: Write> Write for Console<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pending.extend(bytes);
        let open = self
            .pending
            .utf8_chunks()
            .last()
            .map_or(0, |chunk| chunk.invalid().len());
        self.show(self.pending.len() - open)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.show(self.pending.len())?;
        self.stream.flush()
    }
}

#[test]
fn the_console_gets_utf_8_wherever_the_writes_are_cut() {
    let bytes = b"M\xfchlweg 5 \xe2\x82\xac Stra\xc3\x9fe Ma\xdf";
    for size in 1..bytes.len() {
        let mut console = Console::new(Vec::new());
        for piece in bytes.chunks(size) {
            console.write_all(piece).unwrap();
        }
        console.flush().unwrap();
        assert_eq!(console.stream, "Mühlweg 5 € Straße Maß".as_bytes());
    }
}
