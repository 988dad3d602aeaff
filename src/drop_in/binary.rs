//! What an ELF or PE file says about its use of PROJ. Nothing in it is run.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use memchr::memmem;
use object::read::elf::{ElfFile, FileHeader};
use object::{Architecture, FileKind, NameOrOrdinal, Object, ObjectKind, ObjectSymbol, elf};

use super::{interface, releases};

pub(super) struct Binary {
    pub(super) path: PathBuf,
    pub(super) is_for_windows: bool,
    pub(super) architecture: Architecture,
    pub(super) is_library: bool,
    /// All libraries that the loader fetches for it.
    pub(super) libraries: Vec<String>,
    /// Of PROJ's symbols, those without which it does not run.
    pub(super) imports: BTreeSet<String>,
    /// PROJ's symbols that it defines, with their sizes. Imported data are among them.
    pub(super) definitions: BTreeMap<String, u64>,
    /// PROJ libraries that are named in its text, as for `dlopen`.
    pub(super) mentioned: BTreeSet<String>,
    /// The release line of a PROJ that is compiled in.
    pub(super) own_copy: Option<String>,
    run_path: Vec<PathBuf>,
    /// `DT_RPATH` beats `LD_LIBRARY_PATH`, unlike its successor.
    pub(super) has_binding_run_path: bool,
}

fn lossy(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into()
}

impl Binary {
    pub(super) fn read(path: &Path) -> io::Result<Self> {
        let failure = |reason: &dyn std::fmt::Display| {
            io::Error::other(format!("{}: {reason}", path.display()))
        };
        if !path.metadata().map_err(|error| failure(&error))?.is_file() {
            return Err(failure(&"not a regular file"));
        }
        let bytes = fs::read(path).map_err(|error| failure(&error))?;
        match FileKind::parse(&*bytes) {
            Ok(FileKind::Elf32 | FileKind::Elf64 | FileKind::Pe32 | FileKind::Pe64) => {
                Self::parse(path, &bytes).map_err(|error| failure(&format!("damaged: {error}")))
            }
            _ if bytes.starts_with(b"#!") => Err(failure(
                &"a script; name the program that it starts, or the compiled module that it loads",
            )),
            _ => Err(failure(
                &"no program or shared library for Linux (ELF) or Windows (PE)",
            )),
        }
    }

    fn parse(path: &Path, bytes: &[u8]) -> object::Result<Self> {
        let file = object::File::parse(bytes)?;
        let libraries = file
            .import_libraries()?
            .map(|library| Ok(lossy(library?.name())));
        let mut binary = Self {
            path: path.into(),
            is_for_windows: file.format() == object::BinaryFormat::Pe,
            architecture: file.architecture(),
            is_library: file.kind() == ObjectKind::Dynamic,
            libraries: libraries.collect::<object::Result<_>>()?,
            imports: BTreeSet::new(),
            definitions: BTreeMap::new(),
            mentioned: mentioned_libraries(bytes),
            own_copy: release_line(bytes),
            run_path: Vec::new(),
            has_binding_run_path: false,
        };
        for import in file.imports()? {
            let import = import?;
            let name = match import.name() {
                NameOrOrdinal::Name(name) => lossy(name),
                NameOrOrdinal::Ordinal(ordinal) => interface::name_of_ordinal(ordinal),
            };
            let is_of_proj = match binary.is_for_windows {
                true => releases::of_library(&lossy(import.library())).is_some(),
                false => interface::belongs_to_proj(&name),
            };
            if is_of_proj && !import.is_weak() {
                binary.imports.insert(name);
            }
        }
        let defined = file
            .dynamic_symbols()
            .filter(|symbol| !symbol.is_undefined());
        binary.definitions = (defined
            .filter_map(|symbol| Some((symbol.name().ok()?, symbol.size()))))
        .filter(|(name, _)| interface::belongs_to_proj(name))
        .map(|(name, size)| (name.into(), size))
        .collect();
        match &file {
            object::File::Elf32(file) => binary.read_loader_hints(file)?,
            object::File::Elf64(file) => binary.read_loader_hints(file)?,
            _ => {}
        }
        Ok(binary)
    }

    fn read_loader_hints(&mut self, file: &ElfFile<impl FileHeader>) -> object::Result<()> {
        // A position-independent program differs from a library only in naming a loader.
        self.is_library &= file.section_by_name(".interp").is_none();
        let table = file.elf_dynamic_table()?;
        let entry = |tag| table.iter().find(|entry| entry.tag == tag);
        self.has_binding_run_path =
            entry(elf::DT_RUNPATH).is_none() && entry(elf::DT_RPATH).is_some();
        if let Some(entry) = entry(elf::DT_RUNPATH).or(entry(elf::DT_RPATH)) {
            let origin = self.folder().to_string_lossy().into_owned();
            let list = lossy(table.string(entry)?).replace("${ORIGIN}", "$ORIGIN");
            let folders = list
                .split(':')
                .map(|folder| folder.replace("$ORIGIN", &origin).into());
            self.run_path = folders.collect();
        }
        Ok(())
    }

    pub(super) fn folder(&self) -> PathBuf {
        let file = if cfg!(unix) {
            self.path.canonicalize()
        } else {
            std::path::absolute(&self.path)
        };
        let file = file.as_deref().unwrap_or(&self.path);
        file.parent().unwrap_or(file).into()
    }

    /// The file, and after it the libraries that it needs, as far as they are on this machine.
    /// PROJ's own libraries and ours are left out.
    pub(super) fn with_dependencies(self) -> Vec<Self> {
        let (mut all, mut seen) = (vec![self], BTreeSet::new());
        let common_folders = loader_folders(&all[0]);
        let mut next = 0;
        while let Some(client) = all.get(next) {
            let names = (client.libraries.iter())
                .filter(|name| releases::of_library(name).is_none() && !name.contains("hochwert"))
                .filter(|&name| seen.insert(name.clone()));
            let found = names.filter_map(|name| {
                (client.run_path.iter().chain(&common_folders))
                    .filter_map(|folder| Self::read(&folder.join(name)).ok())
                    .find(|library| library.architecture == client.architecture)
            });
            all.extend(found.collect::<Vec<_>>());
            next += 1;
        }
        all
    }
}

fn loader_folders(program: &Binary) -> Vec<PathBuf> {
    if program.is_for_windows {
        return vec![program.folder()];
    }
    let mut folders = program.run_path.clone();
    folders.extend(
        env::var_os("LD_LIBRARY_PATH")
            .iter()
            .flat_map(env::split_paths),
    );
    for file in fs::read_dir("/etc/ld.so.conf.d")
        .into_iter()
        .flatten()
        .flatten()
    {
        let list = fs::read_to_string(file.path()).unwrap_or_default();
        folders.extend(
            list.lines()
                .filter(|line| line.starts_with('/'))
                .map(PathBuf::from),
        );
    }
    folders.extend(["/lib64", "/usr/lib64", "/lib", "/usr/lib"].map(PathBuf::from));
    folders
}

/// The printable text from each place where `start` stands.
fn texts_from<'a>(bytes: &'a [u8], start: &'a str) -> impl Iterator<Item = (usize, String)> + 'a {
    memmem::find_iter(bytes, start).map(|at| {
        let text = bytes[at..]
            .iter()
            .take(64)
            .take_while(|byte| (b' '..=b'~').contains(byte));
        (at, text.map(|&byte| char::from(byte)).collect())
    })
}

fn mentioned_libraries(bytes: &[u8]) -> BTreeSet<String> {
    let texts = texts_from(bytes, "libproj").chain(texts_from(bytes, "proj.dll"));
    let is_whole = |at: usize| at == 0 || !bytes[at - 1].is_ascii_alphanumeric();
    (texts.filter(|(at, name)| is_whole(*at) && !name.contains([' ', '/'])))
        .map(|(_, name)| name)
        .filter(|name| releases::of_library(name).is_some())
        .collect()
}

/// Such as "Rel. 4.8.0, 6 March 2012".
fn release_line(bytes: &[u8]) -> Option<String> {
    let mut lines = texts_from(bytes, "Rel. ").map(|(_, line)| line);
    lines.find(|line| matches!(line.as_bytes(), [_, _, _, _, _, b'4'..=b'9', b'.', ..] if line.contains(", ")))
}
