//! What an ELF or PE file says about its use of PROJ. Nothing in it is run.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;
use std::fs::File;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use object::elf::{FileHeader32, FileHeader64};
use object::{Endianness, FileKind, Object, ObjectSymbol, ReadCache, ReadRef};

use super::texts::Texts;
use super::{Mode, elf, interface, map_software, pe};

/// A file of which only the parts that are asked for are read.
pub(super) type Data<'a> = &'a ReadCache<&'a File>;
pub(super) type Parsed<T> = Result<T, Box<dyn std::error::Error>>;

#[derive(Default)]
pub(super) struct Binary {
    pub(super) path: PathBuf,
    pub(super) is_for_windows: bool,
    /// As in the names of our packages, or `None` if we have none for it.
    pub(super) processor: Option<&'static str>,
    pub(super) is_library: bool,
    pub(super) soname: Option<String>,
    /// All libraries that the loader fetches for it.
    pub(super) libraries: Vec<String>,
    /// Of PROJ's symbols, those without which it does not run.
    pub(super) imports: BTreeSet<String>,
    /// PROJ's symbols that it exports, with their sizes. Imported data are among them.
    pub(super) definitions: BTreeMap<String, u64>,
    /// The map software of which it has a symbol.
    pub(super) map_software: Option<&'static str>,
    /// `DT_RPATH`, which beats `LD_LIBRARY_PATH` and serves the file's libraries too.
    pub(super) rpath: Vec<PathBuf>,
    /// `DT_RUNPATH`, which does neither.
    pub(super) runpath: Vec<PathBuf>,
    /// PROJ libraries that are named in its text, as for `dlopen`.
    pub(super) mentioned: BTreeSet<String>,
    pub(super) engine: Option<Engine>,
}

/// The code for projections that a file has in itself.
pub(super) enum Engine {
    Hochwert(Mode),
    /// With its release line, which a linker may have left out.
    Proj(Option<String>),
}

pub(super) fn lossy(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into()
}

pub(super) fn failure(path: &Path, reason: impl Display) -> io::Error {
    io::Error::other(format!("{}: {reason}", path.display()))
}

impl Binary {
    pub(super) fn read(path: &Path) -> io::Result<Self> {
        let named = |error| failure(path, error);
        if !path.metadata().map_err(named)?.is_file() {
            return Err(failure(path, "not a regular file"));
        }
        let file = File::open(path).map_err(named)?;
        let data = &ReadCache::new(&file);
        let mut binary = Self {
            path: path.into(),
            ..Self::default()
        };
        let loaded = match FileKind::parse(data) {
            Ok(FileKind::Elf32) => elf::read::<FileHeader32<Endianness>>(data, &mut binary),
            Ok(FileKind::Elf64) => elf::read::<FileHeader64<Endianness>>(data, &mut binary),
            Ok(FileKind::Pe32 | FileKind::Pe64) => pe::read(data, &mut binary),
            _ if data.read_bytes_at(0, 2) == Ok(b"#!") => {
                let reason = "a script; name the program that it starts, or the compiled module \
                              that it loads";
                return Err(failure(path, reason));
            }
            _ => {
                let reason = "no program or shared library for Linux (ELF) or Windows (PE)";
                return Err(failure(path, reason));
            }
        };
        (loaded.and_then(|loaded| binary.read_texts(&file, data, loaded)))
            .map_err(|error| failure(path, format!("damaged: {error}")))?;
        Ok(binary)
    }

    fn read_texts(&mut self, file: &File, data: Data, loaded: Vec<Range<u64>>) -> Parsed<()> {
        let texts = Texts::search(file, loaded)?;
        let defines = |name| {
            let file = object::File::parse(data);
            file.is_ok_and(|file| file.symbol_by_name(name).is_some_and(|s| s.is_definition()))
        };
        // Any program may have a line that looks like PROJ's.
        let has_proj =
            texts.describes_projections || (texts.release.is_some() && defines("pj_init_plus"));
        self.engine = match texts.mode {
            Some(mode) => Some(Engine::Hochwert(mode)),
            // Hochwert 0.1.0 had no mark.
            None if has_proj && texts.names_our_variable => Some(Engine::Hochwert(Mode::Strict)),
            None => has_proj.then_some(Engine::Proj(texts.release)),
        };
        self.mentioned = texts.libraries;
        Ok(())
    }

    /// Takes note of a symbol that is exported with `size`, or else imported.
    pub(super) fn add_symbol(&mut self, name: &str, size: Option<u64>) {
        self.map_software = self.map_software.or_else(|| map_software::of_symbol(name));
        if interface::belongs_to_proj(name) {
            match size {
                Some(size) => drop(self.definitions.insert(name.into(), size)),
                None => drop(self.imports.insert(name.into())),
            }
        }
    }

    /// `None` unless it is Hochwert, or has it compiled in.
    pub(super) fn mode(&self) -> Option<Mode> {
        match self.engine {
            Some(Engine::Hochwert(mode)) => Some(mode),
            _ => None,
        }
    }

    /// The name by which programs ask for it.
    pub(super) fn name(&self) -> String {
        let of_file = || self.path.file_name().unwrap_or_default().to_string_lossy();
        self.soname.clone().unwrap_or_else(|| of_file().into())
    }

    /// As in the names of our packages.
    pub(super) fn platform(&self) -> String {
        let processor = self.processor.unwrap_or("another processor");
        match self.is_for_windows {
            true => format!("{processor}-windows"),
            false => format!("{processor}-linux"),
        }
    }

    /// Its `$ORIGIN`. The loader follows a link to a program, but not one to a library.
    pub(super) fn folder(&self) -> PathBuf {
        let file = match cfg!(unix) && !self.is_library {
            true => self.path.canonicalize(),
            false => std::path::absolute(&self.path),
        };
        let file = file.as_deref().unwrap_or(&self.path);
        file.parent().unwrap_or(file).into()
    }
}
