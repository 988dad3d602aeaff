//! Finds the libraries of a file where the system's loader would.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

use super::Mode;
use super::binary::Binary;
use super::releases::{self, Release};

static SYSTEM_FOLDERS: LazyLock<Vec<PathBuf>> = LazyLock::new(|| {
    let files = fs::read_dir("/etc/ld.so.conf.d").into_iter().flatten();
    let mut files: Vec<_> = files.flatten().map(|file| file.path()).collect();
    files.sort();
    files.push("/etc/ld.so.conf".into());
    let lists = files
        .iter()
        .filter_map(|file| fs::read_to_string(file).ok());
    let lists = lists.collect::<Vec<_>>().join("\n");
    (lists.lines().filter(|line| line.starts_with('/')))
        .chain(["/lib64", "/usr/lib64", "/lib", "/usr/lib"])
        .map(PathBuf::from)
        .collect()
});

/// One of PROJ's libraries, as a file asks for it.
pub(super) struct Want {
    pub(super) name: String,
    pub(super) release: Release,
    /// Otherwise it seems to be opened while the program runs.
    pub(super) is_linked: bool,
    /// The file that answers to the name now.
    pub(super) found: Option<PathBuf>,
    /// `LD_LIBRARY_PATH` cannot lead to another.
    pub(super) is_bound: bool,
    /// `None` unless it is Hochwert.
    pub(super) mode: Option<Mode>,
}

/// The libraries of PROJ that `client` is linked with, or else those that it names in its text.
pub(super) fn wants(client: &Binary, program: &Binary) -> Vec<Want> {
    let want = |name: &String, is_linked| {
        let release = releases::of_library(name)?;
        let found = release.stand_in.and_then(|_| find(name, client, program));
        let is_in = |folder: &PathBuf| folder.join(name).is_file();
        Some(Want {
            name: name.clone(),
            release,
            is_linked,
            is_bound: name.contains('/') || binding_folders(client).iter().any(is_in),
            mode: match &found {
                Some(library) => library.mode(),
                None => releases::is_lenient(name).then_some(Mode::Lenient),
            },
            found: found.map(|library| library.path),
        })
    };
    let linked = Vec::from_iter((client.libraries.iter()).filter_map(|name| want(name, true)));
    match linked.is_empty() && client.engine.is_none() {
        true => Vec::from_iter((client.mentioned.iter()).filter_map(|name| want(name, false))),
        false => linked,
    }
}

pub(super) fn is_native(library: &str) -> bool {
    let name = releases::file_name(library).to_ascii_lowercase();
    name.starts_with("libhochwert") || name == "hochwert.dll"
}

/// The file and the libraries that it needs, in the order of loading, and the names of those that
/// could not be read. PROJ's own libraries and ours are left out.
pub(super) fn with_dependencies(program: Binary) -> (Vec<Binary>, Vec<String>) {
    let (mut all, mut unread, mut seen) = (vec![program], Vec::new(), BTreeSet::new());
    let mut next = 0;
    while let Some(client) = all.get(next) {
        let names = (client.libraries.iter())
            .filter(|name| releases::of_library(name).is_none() && !is_native(name))
            .filter(|&name| seen.insert(name.clone()));
        let mut found = Vec::new();
        for name in names {
            match find(name, client, &all[0]) {
                Some(mut library) => {
                    library.rpath.extend_from_slice(&client.rpath);
                    found.push(library);
                }
                None => unread.push(name.clone()),
            }
        }
        all.extend(found);
        next += 1;
    }
    (all, unread)
}

fn binding_folders(client: &Binary) -> &[PathBuf] {
    match client.runpath.is_empty() {
        true => &client.rpath,
        false => &[],
    }
}

fn find(name: &str, client: &Binary, program: &Binary) -> Option<Binary> {
    let places: Vec<PathBuf> = if program.is_for_windows {
        // On Linux too, names for Windows are to match in either case.
        let files = fs::read_dir(program.folder())
            .into_iter()
            .flatten()
            .flatten();
        let files = files.filter(|file| file.file_name().eq_ignore_ascii_case(name));
        files.map(|file| file.path()).collect()
    } else if name.contains('/') {
        vec![Path::new(name).into()]
    } else {
        let variable = env::var_os("LD_LIBRARY_PATH").filter(|list| !list.is_empty());
        (binding_folders(client).iter().cloned())
            .chain(variable.iter().flat_map(env::split_paths))
            .chain(client.runpath.iter().chain(&*SYSTEM_FOLDERS).cloned())
            // A library may count on the run path of its host, which we do not have.
            .chain(program.is_library.then(|| program.folder()))
            .map(|folder| folder.join(name))
            .collect()
    };
    let mut libraries = places.iter().filter_map(|place| Binary::read(place).ok());
    libraries.find(|library| library.platform() == client.platform())
}
