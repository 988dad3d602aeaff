//! Holds the rows of many stations in a temporary file, so that memory does not grow with them.

use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};

use tempfile::SpooledTempFile;

const BYTES_IN_MEMORY: usize = 4 << 20;
const ROW_BYTES: usize = 16;
const CHUNK_BYTES: usize = 128 * ROW_BYTES;

/// A time in seconds, and a value.
pub type Row = [i64; 2];

/// The rows of one station: all are pushed, and then all are popped in the same order.
#[derive(Default)]
pub struct Queue {
    /// Where the full chunks stand in the spool.
    chunks: std::collections::VecDeque<u64>,
    /// The rows after the last full chunk.
    tail: Vec<u8>,
    /// The chunk that is being popped, and how far.
    head: Vec<u8>,
    popped: usize,
}

pub struct Spool {
    file: BufWriter<SpooledTempFile>,
    length: u64,
}

impl Spool {
    pub fn new() -> Self {
        Self {
            file: BufWriter::with_capacity(1 << 16, SpooledTempFile::new(BYTES_IN_MEMORY)),
            length: 0,
        }
    }

    pub fn push(&mut self, queue: &mut Queue, row: Row) -> io::Result<()> {
        queue.tail.extend(row.map(i64::to_ne_bytes).as_flattened());
        if queue.tail.len() == CHUNK_BYTES {
            self.file.write_all(&queue.tail).map_err(explained)?;
            queue.chunks.push_back(self.length);
            queue.tail.clear();
            self.length += CHUNK_BYTES as u64;
        }
        Ok(())
    }

    pub fn pop(&mut self, queue: &mut Queue) -> io::Result<Option<Row>> {
        if queue.popped == queue.head.len() {
            queue.popped = 0;
            match queue.chunks.pop_front() {
                None => queue.head = std::mem::take(&mut queue.tail),
                Some(position) => {
                    queue.head.resize(CHUNK_BYTES, 0);
                    self.file
                        .seek(SeekFrom::Start(position))
                        .and_then(|_| self.file.get_mut().read_exact(&mut queue.head))
                        .map_err(explained)?;
                }
            }
        }
        let ([time, value, ..], _) = queue.head[queue.popped..].as_chunks() else {
            return Ok(None);
        };
        queue.popped += ROW_BYTES;
        Ok(Some([*time, *value].map(i64::from_ne_bytes)))
    }
}

fn explained(error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("temporary file: {error}"))
}
