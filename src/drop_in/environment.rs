//! The variables that lead build tools and the loader to the drop-in.
//!
//! `PROJ_LIB` is not among them: a modern PROJ would look there for its database, in vain.

use std::io;
use std::path::{Path, PathBuf};

use super::Prefix;

const LIST_SEPARATOR: &str = if cfg!(windows) { ";" } else { ":" };

/// The syntax of a script.
#[derive(Clone, Copy, PartialEq)]
pub enum Shell {
    /// sh, bash, zsh and their kin.
    Sh,
    /// fish.
    Fish,
    /// PowerShell.
    PowerShell,
}

/// What goes before the present value of a variable, or takes its place.
enum Value {
    Folders(Vec<String>),
    Flags(Vec<String>),
    Whole(String),
}

/// The commands that set the variables, and keep what they already hold.
pub fn script(prefix: &Prefix, shell: Shell) -> io::Result<String> {
    let lines = variables(prefix)?.into_iter();
    Ok(lines
        .map(|(name, value)| shell.set(name, value) + "\n")
        .collect())
}

fn variables(prefix: &Prefix) -> io::Result<Vec<(&'static str, Value)>> {
    // Every tool knows /usr already, and would now prefer it to the user's own folders.
    let native = (prefix.native.as_deref()).filter(|&root| root != Path::new("/usr"));
    let in_both = |folder: &str, native_folder: &str| -> io::Result<Vec<String>> {
        let native = native.map(|root| root.join(native_folder).components().collect());
        [prefix.path(folder)]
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
        ("PROJ_DIR", Value::Whole(text(prefix.path(""))?)),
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
        // The linker writes the run path into the program, which then starts in any shell.
        variables.extend([
            (loader_path, folders(&libraries)),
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

fn text(folder: PathBuf) -> io::Result<String> {
    match folder.to_str() {
        Some(text) if !text.contains(LIST_SEPARATOR) => Ok(text.into()),
        _ => Err(io::Error::other(format!(
            "{} cannot stand in a search path; move the prefix to a path in UTF-8 without `{LIST_SEPARATOR}`",
            folder.display()
        ))),
    }
}

fn is_plain(text: &str) -> bool {
    (text.chars()).all(|character| character.is_alphanumeric() || "/._-+".contains(character))
}

impl Shell {
    fn set(self, name: &str, value: Value) -> String {
        let (words, separator) = match value {
            Value::Folders(folders) => (folders, LIST_SEPARATOR),
            Value::Flags(flags) => (flags, " "),
            Value::Whole(text) => (vec![text], ""),
        };
        let new = self.quoted(&words.join(separator));
        match self {
            Self::Sh if separator.is_empty() => format!("export {name}={new}"),
            // MSYS2 and Cygwin hold this one variable in the manner of Unix.
            Self::Sh if cfg!(windows) && name == "PATH" => {
                format!("export PATH=\"$(cygpath {new}):$PATH\"")
            }
            Self::Sh => format!("export {name}={new}\"${{{name}:+{separator}${name}}}\""),
            Self::Fish if separator.is_empty() => format!("set -gx {name} {new};"),
            // fish exports a list with colons if its name ends in PATH, and else with blanks.
            Self::Fish => format!("set -gx {name} {new} ${name};"),
            Self::PowerShell if separator.is_empty() => format!("$env:{name} = {new}"),
            Self::PowerShell => format!(
                "$env:{name} = {new} + $(if ($env:{name}) {{ '{separator}' + $env:{name} }})"
            ),
        }
    }

    /// `text` as one word that the shell leaves alone.
    pub(super) fn quoted(self, text: &str) -> String {
        match self {
            Self::Sh if is_plain(text) && !text.is_empty() => text.into(),
            Self::Sh => format!("'{}'", text.replace('\'', r"'\''")),
            Self::Fish => format!("'{}'", text.replace('\\', r"\\").replace('\'', r"\'")),
            Self::PowerShell if text.is_ascii() => format!("'{}'", text.replace('\'', "''")),
            // PowerShell decodes our output by the console's code page, so all must be ASCII.
            Self::PowerShell => {
                let escaped = text.encode_utf16().map(|unit| match u8::try_from(unit) {
                    Ok(byte @ (b'"' | b'$' | b'`')) => format!("`{}", char::from(byte)),
                    Ok(byte @ ..=0x7f) => char::from(byte).into(),
                    _ => format!("$([char]{unit:#x})"),
                });
                format!("\"{}\"", escaped.collect::<String>())
            }
        }
    }
}

#[test]
fn powershell_gets_ascii_and_expands_nothing() {
    let quoted = |text| Shell::PowerShell.quoted(text);
    assert_eq!(quoted(r"C:\Jo's $geo"), r"'C:\Jo''s $geo'");
    assert_eq!(quoted(r"C:\Müller\$x"), r#""C:\M$([char]0xfc)ller\`$x""#);
}
