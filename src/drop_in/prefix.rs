//! The installed drop-in prefix.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::binary::failure;

/// Where the drop-in stands on Unix, apart from a modern PROJ. On Windows it is the whole prefix.
const DROP_IN: &str = "lib/hochwert/proj4";

/// The prefix inside the drop-in whose `libproj` is the lenient library.
const LENIENT: &str = "lenient";

/// What a library does with a point that PROJ.4 let pass, if no variable says otherwise.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// The point fails.
    Strict,
    /// It gets PROJ.4's value.
    Lenient,
}

impl fmt::Display for Mode {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Strict => "strict",
            Self::Lenient => "lenient",
        })
    }
}

/// The folders of an installation, as absolute paths.
pub struct Prefix {
    /// Laid out as PROJ.4 was.
    pub(super) drop_in: PathBuf,
    /// The prefix of `libhochwert`, if it is another.
    pub(super) native: Option<PathBuf>,
}

impl Prefix {
    /// The installation in `folder`, or else the one that this program is part of.
    pub fn locate(folder: Option<&Path>) -> io::Result<Self> {
        let mut root = match folder {
            Some(folder) => std::path::absolute(folder)?,
            None => {
                let mut program = std::env::current_exe()?;
                // On Windows that would give a `\\?\` path, which few tools take.
                if cfg!(unix) {
                    program = program.canonicalize()?;
                }
                program.ancestors().nth(2).unwrap_or(&program).into()
            }
        };
        let has_drop_in = |folder: &Path| folder.join("include/proj_api.h").is_file();
        // `PROJ_DIR` may name the lenient prefix, which must not pass for the strict one.
        if root.ends_with(LENIENT) && root.parent().is_some_and(has_drop_in) {
            root.pop();
        }
        if has_drop_in(&root.join(DROP_IN)) {
            Ok(Self {
                drop_in: root.join(DROP_IN),
                native: Some(root),
            })
        // A real PROJ.4 has the header too, but not our notice.
        } else if has_drop_in(&root) && root.join("share/proj/NOTICE").is_file() {
            Ok(Self {
                drop_in: root,
                native: None,
            })
        } else {
            Err(io::Error::other(format!(
                "{} holds no drop-in for PROJ.4; unpack a package or run `make install`, \
                 and call the hochwert in it or name it in --prefix",
                root.display()
            )))
        }
    }

    /// The prefix against which programs of that mode are built.
    pub(super) fn root_for(&self, mode: Mode) -> io::Result<PathBuf> {
        match (mode, self.path(LENIENT)) {
            (Mode::Strict, _) => Ok(self.path("")),
            (Mode::Lenient, root) if root.is_dir() => Ok(root),
            (Mode::Lenient, root) => Err(failure(&root, "missing; install Hochwert anew")),
        }
    }

    /// A path below the drop-in prefix, with this system's separators.
    pub(super) fn path(&self, relative: &str) -> PathBuf {
        let parts = relative.split('/').filter(|part| !part.is_empty());
        parts.fold(self.drop_in.clone(), |path, part| path.join(part))
    }
}
