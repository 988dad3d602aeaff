//! The variables that lead build tools and the loader to the drop-in.
//!
//! `PROJ_LIB` is not among them: a modern PROJ would look there for its database, in vain.

use std::io;
use std::path::{Path, PathBuf};

use super::releases::{self, LENIENT_SO, STRICT_SO};
use super::shell::{LIST_SEPARATOR, Value, is_plain};
use super::{Mode, Prefix, Shell};

/// The commands that set the variables, and keep what they already hold.
pub fn script(prefix: &Prefix, mode: Mode, shell: Shell) -> io::Result<String> {
    let lines = variables(prefix, mode)?.into_iter();
    Ok(lines
        .map(|(name, value)| shell.set(name, value) + "\n")
        .collect())
}

fn variables(prefix: &Prefix, mode: Mode) -> io::Result<Vec<(&'static str, Value)>> {
    let root = prefix.root_for(mode)?;
    // Every tool knows /usr already, and would now prefer it to the user's own folders.
    let native = (prefix.native.as_deref()).filter(|&root| root != Path::new("/usr"));
    let in_both = |folder: &str, native_folder: &str| -> io::Result<Vec<String>> {
        let native = native.map(|root| root.join(native_folder).components().collect());
        [root.join(folder).components().collect()]
            .into_iter()
            .chain(native)
            .map(text)
            .collect()
    };
    let (headers, libraries) = (
        in_both("include", "include/hochwert")?,
        in_both("lib", "lib")?,
    );
    let folders = |folders: &[String]| Value::Folders(folders.into());
    let mut variables = vec![
        ("PATH", folders(&[text(prefix.path("bin"))?])),
        ("CPATH", folders(&headers)),
        ("LIBRARY_PATH", folders(&libraries)),
        (
            "PKG_CONFIG_PATH",
            folders(&in_both("lib/pkgconfig", "lib/pkgconfig")?),
        ),
        ("CMAKE_PREFIX_PATH", folders(&in_both("", "")?)),
        ("PROJ_DIR", Value::Whole(text(root.clone())?)),
        ("CONFIGURE_ARGS", for_mkmf(&headers[0], &libraries[0], mode)),
    ];
    let (compile, mut link) = (
        vec![format!("-I{}", headers[0])],
        vec![format!("-L{}", libraries[0])],
    );
    if cfg!(windows) {
        variables.extend([("INCLUDE", folders(&headers)), ("LIB", folders(&libraries))]);
    } else {
        let loader_path = match cfg!(target_vendor = "apple") {
            true => "DYLD_LIBRARY_PATH",
            false => "LD_LIBRARY_PATH",
        };
        // The lenient folder lacks the old sonames, which existing programs ask for.
        let mut loaded = libraries.clone();
        if mode == Mode::Lenient {
            loaded.insert(1, text(prefix.path("lib"))?);
        }
        // The linker writes the run path into the program, which then starts in any shell.
        variables.extend([
            (loader_path, folders(&loaded)),
            ("LD_RUN_PATH", folders(&libraries)),
        ]);
        link.extend(
            libraries
                .iter()
                .map(|folder| format!("-Wl,-rpath,{folder}")),
        );
    }
    // Build systems split flags at blanks and quote in no common way. The paths above serve alone.
    if headers
        .iter()
        .chain(&libraries)
        .all(|folder| is_plain(folder))
    {
        variables.extend([
            ("CPPFLAGS", Value::Flags(compile.clone())),
            ("LDFLAGS", Value::Flags(link.clone())),
            ("CGO_CPPFLAGS", Value::Flags(compile)),
            ("CGO_LDFLAGS", Value::Flags(link)),
        ]);
    }
    Ok(variables)
}

/// Ruby's mkmf heeds no other variable. A `--with-opt-dir` of the user stays in force.
fn for_mkmf(headers: &str, libraries: &str, mode: Mode) -> Value {
    let mut flags = vec![
        format!("--with-opt-include={}", Shell::Sh.quoted(headers)),
        format!("--with-opt-lib={}", Shell::Sh.quoted(libraries)),
    ];
    // It searches Ruby's own folder before all others, and a system's Ruby shares that with PROJ.
    // So ours is named ahead of `-lproj`, in the one setting that is empty and reaches every link.
    if cfg!(target_os = "linux") {
        let library = releases::file_name(match mode {
            Mode::Strict => STRICT_SO,
            Mode::Lenient => LENIENT_SO,
        });
        flags.push(format!(
            "--with-arch-flag=-Wl,--push-state,--as-needed,-l:{library},--pop-state"
        ));
    }
    Value::LastFlags(flags)
}

fn text(folder: PathBuf) -> io::Result<String> {
    match folder.to_str() {
        Some(text) if !text.contains(LIST_SEPARATOR) => Ok(text.into()),
        _ => Err(io::Error::other(format!(
            "{} cannot stand in a search path; move the prefix to a path in UTF-8 without `{LIST_SEPARATOR}`",
            folder.display()
        ))),
    }
}
