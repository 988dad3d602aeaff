//! The installed drop-in prefix.

use std::io;
use std::path::{Path, PathBuf};

/// Where the drop-in stands on Unix, apart from a modern PROJ. On Windows it is the whole prefix.
const DROP_IN: &str = "lib/hochwert/proj4";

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
        let root = match folder {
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

    /// A path below the drop-in prefix, with this system's separators.
    pub(super) fn path(&self, relative: &str) -> PathBuf {
        let parts = relative.split('/').filter(|part| !part.is_empty());
        parts.fold(self.drop_in.clone(), |path, part| path.join(part))
    }
}
