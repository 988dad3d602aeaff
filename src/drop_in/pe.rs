//! Reads a program or DLL for Windows.

use std::ops::Range;

use object::{Architecture, NameOrOrdinal, Object, ObjectKind, ObjectSegment};

use super::binary::{Binary, Data, Parsed, lossy};
use super::{interface, releases};

/// Fills in `binary`, and returns the parts of the file that are loaded.
pub(super) fn read(data: Data, binary: &mut Binary) -> Parsed<Vec<Range<u64>>> {
    let file = object::File::parse(data)?;
    binary.is_for_windows = true;
    binary.is_library = file.kind() == ObjectKind::Dynamic;
    binary.processor = match file.architecture() {
        Architecture::X86_64 => Some("x86_64"),
        Architecture::I386 => Some("i686"),
        Architecture::Aarch64 => Some("aarch64"),
        _ => None,
    };
    for library in file.import_libraries()? {
        binary.libraries.push(lossy(library?.name()));
    }
    for import in file.imports()? {
        let import = import?;
        if releases::of_library(&lossy(import.library())).is_some() {
            binary.imports.insert(match import.name() {
                NameOrOrdinal::Name(name) => lossy(name),
                NameOrOrdinal::Ordinal(ordinal) => interface::name_of_ordinal(ordinal),
            });
        }
    }
    let parts = file.segments().map(|segment| segment.file_range());
    Ok(parts.map(|(start, size)| start..start + size).collect())
}
