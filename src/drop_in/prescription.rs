//! The commands that put a program on Hochwert.

use std::env;
use std::path::{Path, PathBuf};

use super::binary::Binary;
use super::doctor::Line;
use super::loader::Want;
use super::releases::{self, LENIENT_DLL, LENIENT_SO, STRICT_DLL};
use super::{Mode, Prefix, Shell};

pub(super) struct Prescription<'a> {
    pub(super) program: &'a Binary,
    /// `None` if none is at hand for the program's platform.
    pub(super) prefix: Option<&'a Prefix>,
    /// The libraries for which we are to stand in.
    pub(super) wants: &'a [Want],
    pub(super) needs_leniency: bool,
    /// A strict Hochwert is part of the program, or it needs `libhochwert`.
    pub(super) has_strict_part: bool,
}

fn quoted(path: &Path) -> String {
    Shell::Sh.quoted(&path.to_string_lossy())
}

/// Sets a list for one command, and keeps what the user has in it. `None` if it would be empty.
fn put_first(variable: &str, mut entries: Vec<PathBuf>) -> Option<String> {
    let present = env::var(variable).ok();
    let present = present.filter(|list| !list.is_empty() && !list.contains(char::is_control));
    entries.extend(present.iter().flat_map(env::split_paths));
    let mut list = Vec::new();
    for entry in entries.iter().map(|entry| entry.to_string_lossy()) {
        if !list.contains(&entry) {
            list.push(entry);
        }
    }
    let list = Shell::Sh.quoted(&list.join(":"));
    (!entries.is_empty()).then(|| match present {
        Some(_) => format!("{variable}={list}"),
        None => format!("{variable}={list}${{{variable}:+:${variable}}}"),
    })
}

impl Prescription<'_> {
    pub(super) fn lines(&self) -> Vec<Line> {
        let mut lines = Vec::new();
        if self.prefix.is_none() && self.wants.iter().any(|want| !self.is_settled(want)) {
            let package = self.program.platform();
            let text = format!("unpack the package for {package}, here called PREFIX");
            lines.push(("first", text));
        }
        let steps = match self.program.is_for_windows {
            true => self.for_windows(),
            false => self.for_linux(),
        };
        match steps.is_empty() {
            true => lines.push(("note", "it runs on Hochwert already".into())),
            false => lines.extend(steps),
        }
        lines
    }

    fn mode_for(&self, want: &Want) -> Mode {
        match self.needs_leniency || want.mode == Some(Mode::Lenient) {
            true => Mode::Lenient,
            false => Mode::Strict,
        }
    }

    fn is_settled(&self, want: &Want) -> bool {
        want.found.is_some() && want.mode == Some(self.mode_for(want))
    }

    fn path(&self, relative: &str) -> PathBuf {
        match self.prefix {
            Some(prefix) => prefix.path(relative),
            None if self.program.is_for_windows => {
                format!("PREFIX\\{}", relative.replace('/', "\\")).into()
            }
            None => format!("PREFIX/lib/hochwert/proj4/{relative}").into(),
        }
    }

    /// Where the old file is, or else where a new one is to be.
    fn place_of(&self, want: &Want) -> PathBuf {
        let place = (want.found.clone()).unwrap_or_else(|| match want.name.contains('/') {
            true => want.name.clone().into(),
            false => self.program.folder().join(&want.name),
        });
        let tidy = place.canonicalize().ok().filter(|_| cfg!(unix));
        tidy.unwrap_or(place)
    }

    /// Windows looks in the program's folder first.
    fn for_windows(&self) -> Vec<Line> {
        let mut lines = Vec::new();
        for want in self.wants.iter().filter(|want| !self.is_settled(want)) {
            let ours = self.path(match self.mode_for(want) {
                Mode::Strict => STRICT_DLL,
                Mode::Lenient => LENIENT_DLL,
            });
            let place = self.place_of(want);
            let copy = format!("copy \"{}\" \"{}\"", ours.display(), place.display());
            lines.push(("run", copy));
        }
        if !lines.is_empty() {
            let text = "keep the old DLL under another name, then start the program as before";
            lines.push(("note", text.into()));
        }
        if self.needs_leniency && self.has_strict_part {
            lines.push(("note", "set HOCHWERT_LENIENT=1 before it starts".into()));
        }
        lines
    }

    /// Our file of the wanted name, if a variable can make the loader take it.
    fn by_variable(&self, want: &Want) -> Option<PathBuf> {
        let name = releases::file_name(&want.name);
        let files = [want.release.stand_in?, "lib/libproj.so", LENIENT_SO];
        let file = (files.into_iter()).find(|file| releases::file_name(file) == name)?;
        let file = self.path(file);
        // LD_PRELOAD is split at blanks, means nothing to `dlsym`, and spares no file its place.
        let can_preload =
            want.is_linked && want.found.is_some() && !file.to_string_lossy().contains(' ');
        (!want.is_bound || can_preload || want.mode.is_some()).then_some(file)
    }

    fn replace_command(&self, want: &Want) -> String {
        let command = match self.prefix.map(|prefix| (&prefix.native, &prefix.drop_in)) {
            Some((Some(root), _)) => format!("{} replace", quoted(&root.join("bin/hochwert"))),
            Some((None, drop_in)) => {
                let this = env::current_exe().unwrap_or("hochwert".into());
                format!("{} replace --prefix {}", quoted(&this), quoted(drop_in))
            }
            None => "PREFIX/bin/hochwert replace".into(),
        };
        let place = quoted(&self.place_of(want));
        match self.mode_for(want) {
            Mode::Strict => format!("{command} {place}"),
            Mode::Lenient => format!("{command} --lenient {place}"),
        }
    }

    fn for_linux(&self) -> Vec<Line> {
        let (mut commands, mut folders, mut preloaded) = (Vec::new(), Vec::new(), Vec::new());
        let mut stays_strict = self.has_strict_part;
        for want in self.wants {
            match self.by_variable(want) {
                // Our strict library must not get in front of a lenient one.
                Some(_) if want.mode == Some(Mode::Lenient) && want.found.is_some() => {}
                Some(file) => {
                    stays_strict |= want.mode != Some(Mode::Lenient);
                    folders.extend(file.parent().map(PathBuf::from));
                    preloaded.extend((want.is_bound && want.mode.is_none()).then_some(file));
                }
                None if self.is_settled(want) => {}
                None => {
                    commands.push(self.replace_command(want));
                    if want.found.is_none() && !want.is_bound {
                        folders.push(self.program.folder());
                    }
                }
            }
        }
        let replaces = !commands.is_empty();
        let mut start = Vec::new();
        if self.needs_leniency && stays_strict {
            start.push("HOCHWERT_LENIENT=1".into());
        }
        if !folders.is_empty() || !self.program.is_library {
            start.extend(put_first("LD_LIBRARY_PATH", folders));
        }
        if !preloaded.is_empty() {
            start.extend(put_first("LD_PRELOAD", preloaded));
        }
        if !self.program.is_library {
            start.push(quoted(&Path::new(".").join(&self.program.path)));
        } else if !start.is_empty() {
            start.push("PROGRAM".into());
        }
        commands.extend((!start.is_empty()).then(|| start.join(" ")));
        let run = (!commands.is_empty()).then(|| ("run", commands.join(" && ")));
        let note = "a replaced file serves all that use it, so examine those too";
        (run.into_iter()
            .chain(replaces.then(|| ("note", note.into()))))
        .collect()
    }
}
