//! Says whether a program can run on Hochwert, what will differ, and how to start it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fmt, io};

use object::Architecture;

use super::binary::Binary;
use super::releases::{self, Release, Served};
use super::{Prefix, Shell, interface};

/// A program gets its own copy of these, in the size that they had when it was linked.
const TABLES: [&str; 5] = [
    "pj_list",
    "pj_ellps",
    "pj_datums",
    "pj_units",
    "pj_prime_meridians",
];

/// These gained a context argument in 4.8, which kept the soname.
const CHANGED_IN_4_8: [&str; 3] = ["pj_apply_gridshift", "pj_param", "pj_ell_set"];

const STRICTNESS: &str = "a point outside every grid or beyond a map's outline is an error; \
                          HOCHWERT_LENIENT=1 lets it pass as PROJ.4 did";

/// The findings, which print as a label and a text on each line.
#[derive(Default)]
pub struct Diagnosis {
    lines: Vec<(&'static str, String)>,
    obstacles: Vec<String>,
}

/// One of PROJ's libraries, as a file asks for it.
struct Want {
    name: String,
    release: Release,
    /// The run path would lead to the old library whatever `LD_LIBRARY_PATH` says.
    is_bound: bool,
}

/// Examines a program or library and those that it loads. A bare name is also sought in `PATH`.
pub fn diagnose(file: &Path, prefix: Option<&Prefix>) -> io::Result<Diagnosis> {
    let files = Binary::read(&on_path(file))?.with_dependencies();
    let program = &files[0];
    let mut diagnosis = Diagnosis::default();
    diagnosis.say(
        "file",
        format!("{}, {}", program.path.display(), platform(program)),
    );
    let mut wants = Vec::new();
    for client in &files {
        wants.extend(diagnosis.examine(client, program, prefix));
    }
    if wants.is_empty() && diagnosis.obstacles.is_empty() {
        let is_native = |name: &String| name.contains("hochwert");
        if files
            .iter()
            .any(|file| file.libraries.iter().any(is_native))
        {
            diagnosis.say("wants", "libhochwert: it runs on Hochwert already");
            return Ok(diagnosis);
        }
        let reason = "neither it nor a library found for it uses PROJ's old interface";
        diagnosis.obstacles.push(reason.into());
    }
    if diagnosis.runs() {
        let differences = wants.iter().flat_map(|want| want.release.differences);
        for &difference in differences
            .collect::<BTreeSet<_>>()
            .into_iter()
            .chain([&STRICTNESS])
        {
            diagnosis.say("differs", difference);
        }
        diagnosis.prescribe(program, &wants, prefix);
    }
    Ok(diagnosis)
}

fn on_path(file: &Path) -> PathBuf {
    let folders = env::var_os("PATH").filter(|_| !file.exists() && file.components().count() == 1);
    let mut places = (folders.iter().flat_map(env::split_paths)).map(|folder| folder.join(file));
    places.find(|place| place.is_file()).unwrap_or(file.into())
}

fn processor(binary: &Binary) -> &'static str {
    match binary.architecture {
        Architecture::X86_64 => "x86_64",
        Architecture::I386 => "i686",
        Architecture::Aarch64 => "aarch64",
        _ => "another processor",
    }
}

/// As in the names of our packages.
fn platform(binary: &Binary) -> String {
    let system = if binary.is_for_windows {
        "windows"
    } else {
        "linux"
    };
    format!("{}-{system}", processor(binary))
}

fn listed<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    const SHOWN: usize = 12;
    let names: Vec<&str> = names.into_iter().map(String::as_str).collect();
    match names.len() {
        ..=SHOWN => names.join(", "),
        count => format!("{} and {} more", names[..SHOWN].join(", "), count - SHOWN),
    }
}

/// Our library in the prefix, if it is for the platform of `program`.
fn library_for(program: &Binary, prefix: Option<&Prefix>) -> Option<Binary> {
    let file = if program.is_for_windows {
        "bin/proj.dll"
    } else {
        "lib/libproj.so.12"
    };
    let library = Binary::read(&prefix?.path(file)).ok()?;
    (library.architecture == program.architecture).then_some(library)
}

impl Diagnosis {
    /// Whether nothing stands in the way.
    pub fn runs(&self) -> bool {
        self.obstacles.is_empty()
    }

    fn say(&mut self, label: &'static str, text: impl Into<String>) {
        self.lines.push((label, text.into()));
    }

    /// Reports on one file, and returns the libraries for which we are to stand in.
    fn examine(&mut self, client: &Binary, program: &Binary, prefix: Option<&Prefix>) -> Vec<Want> {
        let wanted = |name: &String| {
            Some(Want {
                name: name.clone(),
                release: releases::of_library(name)?,
                is_bound: client.has_binding_run_path || program.has_binding_run_path,
            })
        };
        let mut wants: Vec<Want> = client.libraries.iter().filter_map(wanted).collect();
        let is_linked = !wants.is_empty();
        if !is_linked && client.own_copy.is_none() {
            wants.extend(client.mentioned.iter().filter_map(wanted));
        }
        // Other libraries have names such as `pj_init` too.
        if wants.is_empty() && client.own_copy.is_none() {
            return wants;
        }
        if client.path != program.path {
            self.say("through", client.path.display().to_string());
        }
        if let Some(release) = client.own_copy.as_ref().filter(|_| !is_linked) {
            self.obstacles.push(format!(
                "PROJ ({release}) is compiled in, so no library can take its place; \
                 rebuild it after `hochwert env`"
            ));
            return wants;
        }
        let how = if is_linked {
            ""
        } else {
            ", which it seems to open while it runs"
        };
        for want in &wants {
            self.say(
                "wants",
                format!("{} ({}){how}", want.name, want.release.name),
            );
        }
        let has_modern = wants
            .iter()
            .any(|want| want.release.served == Served::Never);
        wants.retain(|want| want.release.served != Served::Never);
        if is_linked {
            self.check_imports(client, has_modern, !wants.is_empty());
            self.check_layouts(client, &wants, prefix);
        } else {
            self.say("imports", "unknown, since it looks them up while it runs");
        }
        wants
    }

    fn check_imports(&mut self, client: &Binary, has_modern: bool, has_old: bool) {
        let (modern, old): (Vec<_>, Vec<_>) =
            (client.imports.iter()).partition(|name| interface::is_of_proj_h(name));
        let lacking: Vec<_> = old
            .iter()
            .copied()
            .filter(|name| !interface::is_served(name))
            .collect();
        if has_old {
            self.say("imports", format!("{} of the old interface", old.len()));
            self.say(
                "lacking",
                if lacking.is_empty() {
                    "none".into()
                } else {
                    listed(lacking.clone())
                },
            );
            if !lacking.is_empty() {
                self.obstacles
                    .push(format!("Hochwert lacks {}", listed(lacking)));
            }
        }
        match modern.is_empty() {
            true => self.say("proj.h", "not needed"),
            false => self.say("proj.h", format!("needed for {}", listed(modern.clone()))),
        }
        if has_old && !has_modern && !modern.is_empty() {
            self.obstacles.push(
                "it takes proj.h from the same library, and Hochwert has only the old interface; \
                 rebuild it beside a modern PROJ, as \"Moving from PROJ.4\" shows"
                    .into(),
            );
        } else if !has_old {
            self.say("note", "that PROJ has no old interface, and stays as it is");
        }
    }

    fn check_layouts(&mut self, client: &Binary, wants: &[Want], prefix: Option<&Prefix>) {
        let is_oldest = wants
            .iter()
            .any(|want| want.name.starts_with("libproj.so.0"));
        let knows_contexts = client.imports.iter().any(|name| name.contains("ctx"));
        let changed =
            (client.imports.iter()).filter(|name| CHANGED_IN_4_8.contains(&name.as_str()));
        if is_oldest && !knows_contexts && changed.clone().count() > 0 {
            self.obstacles.push(format!(
                "it seems built for 4.7, where {} took no context; rebuild it after `hochwert env`",
                listed(changed)
            ));
        } else if is_oldest && !knows_contexts {
            self.say(
                "note",
                "if it was built for 4.7 or older, it must use proj_api.h only",
            );
        }
        let older_on_windows = ["libproj-0", "libproj-9"];
        if wants.iter().any(|want| {
            older_on_windows
                .iter()
                .any(|old| want.name.starts_with(old))
        }) {
            self.say(
                "note",
                "on Windows PJ has 4.9.3's layout, so it must use proj_api.h only",
            );
        }
        if wants
            .iter()
            .any(|want| want.release.served == Served::OnRequest)
        {
            self.say(
                "note",
                "PJ has 4.9.3's layout, so it must use proj_api.h only",
            );
        }
        let Some(ours) = library_for(client, prefix) else {
            return;
        };
        for table in TABLES {
            if client
                .definitions
                .get(table)
                .is_some_and(|size| Some(size) < ours.definitions.get(table))
            {
                self.obstacles.push(format!(
                    "it keeps a copy of {table} that is too short for ours, and would read past \
                     its end; relink it after `hochwert env`"
                ));
            }
        }
    }

    fn prescribe(&mut self, program: &Binary, wants: &[Want], prefix: Option<&Prefix>) {
        let installed = prefix.filter(|_| library_for(program, prefix).is_some());
        if installed.is_none() {
            let package = platform(program);
            self.say(
                "first",
                format!("unpack the package for {package}, here called PREFIX"),
            );
        }
        let path = |relative: &str| match installed {
            Some(prefix) => prefix.path(relative).display().to_string(),
            None if program.is_for_windows => format!("PREFIX\\{}", relative.replace('/', "\\")),
            None => format!("PREFIX/lib/hochwert/proj4/{relative}"),
        };
        if program.is_for_windows {
            // Windows looks in the program's folder first.
            for name in wants.iter().map(|want| &want.name).collect::<BTreeSet<_>>() {
                let copy = program.folder().join(name);
                self.say(
                    "run",
                    format!("copy \"{}\" \"{}\"", path("bin/proj.dll"), copy.display()),
                );
            }
            self.say(
                "note",
                "keep the old DLL under another name, then start the program as before",
            );
            return;
        }
        let folder = |want: &Want| match want.release.served {
            Served::OnRequest => path("lib/proj5-7"),
            _ => path("lib"),
        };
        let folders: BTreeSet<_> = wants.iter().map(folder).collect();
        let folders = Vec::from_iter(folders).join(":");
        let mut command = format!("LD_LIBRARY_PATH={}", Shell::Sh.quoted(&folders));
        if let Some(want) = wants
            .iter()
            .find(|want| want.is_bound || want.name.contains('/'))
        {
            let name = want.name.rsplit('/').next().unwrap_or_default();
            let file = format!("{}/{name}", folder(want));
            if file.contains(' ') {
                self.say(
                    "first",
                    "move the prefix to a path without blanks, for LD_PRELOAD",
                );
            }
            command += &format!(" LD_PRELOAD={}", Shell::Sh.quoted(&file));
        }
        let file = Path::new(".").join(&program.path);
        let start = match program.is_library {
            true => "PROGRAM".into(),
            false => Shell::Sh.quoted(&file.to_string_lossy()),
        };
        self.say("run", format!("{command} {start}"));
    }
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let obstacles = self.obstacles.iter().map(|text| ("cannot", text));
        let lines = self.lines.iter().map(|(label, text)| (*label, text));
        for (label, text) in lines.chain(obstacles) {
            // The names come from the file, and must not steer the terminal.
            let text = text.replace(char::is_control, "?");
            writeln!(formatter, "{:9}{text}", format!("{label}:"))?;
        }
        Ok(())
    }
}
