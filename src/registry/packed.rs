//! Reads `epsg.bin` where it lies, so that it costs no relocation and no time at start-up.

/// © IOGP; see `data/registry/README.md`.
const FILE: &[u8] = include_bytes!("../../data/registry/epsg.bin");
static BYTES: [u8; FILE.len()] = *FILE.first_chunk().unwrap();

const CELL_BYTES: usize = 3;
const PART_COUNT: usize = 7;

/// Where each part begins, and where the last one ends.
const STARTS: [usize; PART_COUNT + 1] = {
    let mut starts = [PART_COUNT * CELL_BYTES; PART_COUNT + 1];
    let mut part = 0;
    while part < PART_COUNT {
        starts[part + 1] = starts[part] + cell(FILE, part);
        part += 1;
    }
    starts
};

const TEXTS: usize = 0;
const NUMBERS: usize = 1;
const LISTS: usize = 2;

const fn cell(bytes: &[u8], index: usize) -> usize {
    let at = index * CELL_BYTES;
    u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], 0]) as usize
}

fn part(number: usize) -> &'static [u8] {
    &BYTES[STARTS[number]..STARTS[number + 1]]
}

pub(super) fn text(offset: usize) -> &'static str {
    let rest = &part(TEXTS)[offset..];
    let length = memchr::memchr(0, rest).unwrap_or(rest.len());
    str::from_utf8(&rest[..length]).unwrap_or_default()
}

/// Rows of one width, sorted by their first cell unless they are areas.
#[derive(Clone, Copy)]
pub(super) struct Table {
    part: usize,
    width: usize,
}

impl Table {
    pub(super) const SYSTEMS: Self = Self { part: 3, width: 9 };
    pub(super) const DATUMS: Self = Self { part: 4, width: 11 };
    pub(super) const OPERATIONS: Self = Self { part: 5, width: 13 };
    pub(super) const AREAS: Self = Self { part: 6, width: 5 };

    pub(super) fn len(self) -> usize {
        part(self.part).len() / (self.width * CELL_BYTES)
    }

    pub(super) fn row(self, number: usize) -> Cells {
        let length = self.width * CELL_BYTES;
        Cells(&part(self.part)[number * length..][..length])
    }

    /// The number of the row with this EPSG code.
    pub(super) fn find(self, code: u32) -> Option<usize> {
        let code_at = |number| self.row(number).get(0) as u32;
        let number = first_where(self.len(), |number| code_at(number) >= code);
        (code != 0 && number < self.len() && code_at(number) == code).then_some(number)
    }
}

/// The least index below `count` from which on `holds` is true, or else `count`.
pub(super) fn first_where(count: usize, holds: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        if holds(middle) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    low
}

/// A row or a list. A cell is a small integer, or leads to a text, a number or another list.
#[derive(Clone, Copy)]
pub(super) struct Cells(&'static [u8]);

impl Cells {
    pub(super) fn len(self) -> usize {
        self.0.len() / CELL_BYTES
    }

    pub(super) fn get(self, index: usize) -> usize {
        cell(self.0, index)
    }

    pub(super) fn after(self, count: usize) -> Self {
        Self(&self.0[count * CELL_BYTES..])
    }

    pub(super) fn text(self, index: usize) -> &'static str {
        text(self.get(index))
    }

    pub(super) fn texts(self) -> impl Iterator<Item = &'static str> + Clone {
        (0..self.len()).map(move |index| self.text(index))
    }

    pub(super) fn number(self, index: usize) -> f64 {
        f64::from_le_bytes(part(NUMBERS).as_chunks().0[self.get(index)])
    }

    pub(super) fn numbers<const N: usize>(self) -> [f64; N] {
        std::array::from_fn(|index| self.number(index))
    }

    pub(super) fn list(self, index: usize) -> Self {
        let list = Self(part(LISTS)).after(self.get(index));
        Self(&list.after(1).0[..list.get(0) * CELL_BYTES])
    }
}
