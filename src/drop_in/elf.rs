//! Reads an ELF file as the loader does: by its segments, since it need have no section headers.

use std::ops::Range;
use std::path::PathBuf;

use object::read::elf::{Dyn, FileHeader, GnuHashTable, HashTable, ProgramHeader, Rel, Rela, Sym};
use object::{Endianness, Pod, ReadRef, StringTable, elf};

use super::binary::{Binary, Data, Parsed, lossy};

const BEYOND_THE_FILE: &str = "a table lies beyond the end of the file";

/// Hash tables do not tell their size. This is enough for two million symbols.
const LARGEST_HASH_TABLE: u64 = 16 << 20;

struct Image<'a, Elf: FileHeader> {
    data: Data<'a>,
    endian: Endianness,
    /// The segments that are loaded.
    segments: Vec<&'a Elf::ProgramHeader>,
    entries: Vec<(elf::DynamicTag, u64)>,
}

/// Fills in `binary`, and returns the parts of the file that are loaded.
pub(super) fn read<Elf: FileHeader<Endian = Endianness>>(
    data: Data,
    binary: &mut Binary,
) -> Parsed<Vec<Range<u64>>> {
    let header = Elf::parse(data)?;
    let endian = header.endian()?;
    let mut image = Image::<Elf> {
        data,
        endian,
        segments: Vec::new(),
        entries: Vec::new(),
    };
    let mut names_a_loader = false;
    for segment in header.program_headers(endian, data)? {
        match segment.p_type(endian) {
            elf::PT_LOAD => image.segments.push(segment),
            elf::PT_INTERP => names_a_loader = true,
            _ => {}
        }
        let entries = segment.dynamic(endian, data)?.into_iter().flatten();
        let entries = entries.map(|entry| (entry.tag(endian), entry.val(endian)));
        (image.entries).extend(entries.take_while(|&(tag, _)| tag != elf::DT_NULL));
    }
    let is_pie = (image.value(elf::DT_FLAGS_1)).is_some_and(|flags| flags & elf::DF_1_PIE.0 != 0);
    binary.is_library = header.e_type(endian) == elf::ET_DYN && !names_a_loader && !is_pie;
    binary.processor = match header.e_machine(endian) {
        elf::EM_X86_64 if header.is_class_64() => Some("x86_64"),
        elf::EM_386 => Some("i686"),
        elf::EM_AARCH64 => Some("aarch64"),
        _ => None,
    };
    image.read_names(binary)?;
    let parts = (image.segments.iter()).map(|segment| segment.file_range(endian));
    Ok(parts
        .map(|(start, size)| start..start.saturating_add(size))
        .collect())
}

impl<'a, Elf: FileHeader<Endian = Endianness>> Image<'a, Elf> {
    fn value(&self, tag: elf::DynamicTag) -> Option<u64> {
        let entry = self.entries.iter().find(|entry| entry.0 == tag);
        entry.map(|entry| entry.1)
    }

    /// The table at the address in `tag`: `size` bytes, or fewer if its segment ends before.
    fn table<T: Pod>(&self, tag: elf::DynamicTag, size: Option<u64>) -> Parsed<&'a [T]> {
        let (Some(address), Some(size @ 1..)) = (self.value(tag), size) else {
            return Ok(&[]);
        };
        let table = self.segments.iter().find_map(|segment| {
            let (start, length) = segment.file_range(self.endian);
            let skipped = address.checked_sub(segment.p_vaddr(self.endian).into())?;
            let rest = length.checked_sub(skipped).filter(|&rest| rest > 0)?;
            let count = usize::try_from(size.min(rest)).ok()? / size_of::<T>();
            (self.data.read_slice_at(start.checked_add(skipped)?, count)).ok()
        });
        Ok(table.ok_or(BEYOND_THE_FILE)?)
    }

    /// No entry tells it. The hash table covers the exports, and relocations name the imports.
    fn symbol_count(&self) -> Parsed<u64> {
        let endian = self.endian;
        let hash_table = |tag| self.table::<u8>(tag, Some(LARGEST_HASH_TABLE));
        if self.value(elf::DT_HASH).is_some() {
            let table = HashTable::<Elf>::parse(endian, hash_table(elf::DT_HASH)?)?;
            return Ok(table.symbol_table_length().into());
        }
        let exports = GnuHashTable::<Elf>::parse(endian, hash_table(elf::DT_GNU_HASH)?)?;
        if let Some(count) = exports.symbol_table_length(endian) {
            return Ok(count.into());
        }
        let calls_have_addends = self.value(elf::DT_PLTREL) == Some(elf::DT_RELA.0 as u64);
        let mut last = None;
        for (tag, size, has_addends) in [
            (elf::DT_REL, elf::DT_RELSZ, false),
            (elf::DT_RELA, elf::DT_RELASZ, true),
            (elf::DT_JMPREL, elf::DT_PLTRELSZ, calls_have_addends),
        ] {
            let size = self.value(size);
            last = last.max(if has_addends {
                let table = self.table::<Elf::Rela>(tag, size)?;
                table.iter().map(|entry| entry.r_sym(endian, false)).max()
            } else {
                let table = self.table::<Elf::Rel>(tag, size)?;
                table.iter().map(|entry| entry.r_sym(endian)).max()
            });
        }
        Ok(last.map_or(0, |last| u64::from(last) + 1))
    }

    fn read_names(&self, binary: &mut Binary) -> Parsed<()> {
        if self.entries.is_empty() {
            return Ok(());
        }
        let strings = self.table::<u8>(elf::DT_STRTAB, self.value(elf::DT_STRSZ))?;
        let strings: StringTable = StringTable::new(strings);
        let string = |offset: u64| -> Parsed<String> {
            let bytes = strings.get(offset.try_into()?);
            Ok(lossy(bytes.map_err(|()| "a name lies beyond its table")?))
        };
        let origin = binary.folder().to_string_lossy().into_owned();
        let expanded = |text: String| {
            text.replace("${ORIGIN}", "$ORIGIN")
                .replace("$ORIGIN", &origin)
        };
        let folders = |list: String| -> Vec<PathBuf> {
            let folders = list.split(':');
            folders
                .map(|folder| expanded(folder.into()).into())
                .collect()
        };
        for &(tag, value) in &self.entries {
            match tag {
                elf::DT_NEEDED => binary.libraries.push(expanded(string(value)?)),
                elf::DT_SONAME => binary.soname = Some(string(value)?),
                elf::DT_RUNPATH => binary.runpath = folders(string(value)?),
                elf::DT_RPATH if self.value(elf::DT_RUNPATH).is_none() => {
                    binary.rpath = folders(string(value)?);
                }
                _ => {}
            }
        }
        let size = self.symbol_count()? * size_of::<Elf::Sym>() as u64;
        for symbol in self.table::<Elf::Sym>(elf::DT_SYMTAB, Some(size))? {
            let name = String::from_utf8_lossy(symbol.name(self.endian, strings)?);
            if !symbol.is_undefined(self.endian) {
                binary.add_symbol(&name, Some(symbol.st_size(self.endian).into()));
            } else if !symbol.is_weak() {
                binary.add_symbol(&name, None);
            }
        }
        Ok(())
    }
}
