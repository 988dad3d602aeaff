//! Says whether a program can run on Hochwert, what will differ, and how to start it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fmt, io};

use super::binary::Binary;
use super::loader::{self, Want};
use super::obstacles::{self, Checks, imports, listed};
use super::prescription::Prescription;
use super::{Mode, Prefix, interface, map_software, releases};

const STRICTNESS: &str = "a point outside every grid or beyond a map's outline is an error";
const WHO_NEEDS_LENIENCY: &str = "whatever draws maps or warps rasters needs leniency";

/// A label and its text.
pub(super) type Line = (&'static str, String);

/// The findings, which print as a label and a text on each line.
#[derive(Default)]
pub struct Diagnosis {
    lines: Vec<Line>,
    obstacles: Vec<String>,
    /// The libraries for which we are to stand in.
    wants: Vec<Want>,
    /// Those of Hochwert that are compiled in, or come as `libhochwert`.
    parts: Vec<Mode>,
}

/// Examines a program or library and those that it loads. A bare name is also sought in `PATH`.
pub fn diagnose(file: &Path, prefix: Option<&Prefix>) -> io::Result<Diagnosis> {
    let (files, unread) = loader::with_dependencies(Binary::read(&on_path(file))?);
    let program = &files[0];
    let ours = prefix.and_then(|prefix| library_for(program, prefix));
    let software = files.iter().find_map(map_software::of_file);
    let checks = Checks {
        files: &files,
        ours: ours.as_ref(),
        env: match software {
            Some(_) => "hochwert env --lenient",
            None => "hochwert env",
        },
    };
    let mut diagnosis = Diagnosis::default();
    let (path, platform) = (program.path.display(), program.platform());
    diagnosis.say("file", format!("{path}, {platform}"));
    diagnosis.examine_all(&checks);
    // Most DLLs are those of Windows itself.
    if !unread.is_empty() && !program.is_for_windows {
        let text = format!("not found, and so not examined: {}", listed(&unread));
        diagnosis.say("note", text);
    }
    if diagnosis.runs() {
        diagnosis.tell_differences(software);
        let prescription = Prescription {
            program,
            prefix: prefix.filter(|_| ours.is_some()),
            wants: &diagnosis.wants,
            needs_leniency: software.is_some(),
            has_strict_part: diagnosis.parts.contains(&Mode::Strict),
        };
        diagnosis.lines.extend(prescription.lines());
    }
    Ok(diagnosis)
}

fn on_path(file: &Path) -> PathBuf {
    let folders = env::var_os("PATH").filter(|_| !file.exists() && file.components().count() == 1);
    let mut places = (folders.iter().flat_map(env::split_paths)).map(|folder| folder.join(file));
    places.find(|place| place.is_file()).unwrap_or(file.into())
}

/// Our library in the prefix, if it is for the platform of `program`.
fn library_for(program: &Binary, prefix: &Prefix) -> Option<Binary> {
    let file = match program.is_for_windows {
        true => releases::STRICT_DLL,
        false => releases::STRICT_SO,
    };
    let library = Binary::read(&prefix.path(file)).ok()?;
    (library.platform() == program.platform()).then_some(library)
}

impl Diagnosis {
    /// Whether nothing stands in the way.
    pub fn runs(&self) -> bool {
        self.obstacles.is_empty()
    }

    fn say(&mut self, label: &'static str, text: impl Into<String>) {
        self.lines.push((label, text.into()));
    }

    fn examine_all(&mut self, checks: &Checks) {
        let program = &checks.files[0];
        let is_proj = program.is_library && releases::of_library(&program.name()).is_some();
        if is_proj && program.mode().is_none() {
            let reason = "this is PROJ itself; name a program or library that uses it, \
                          or put Hochwert in its place with `hochwert replace`";
            return self.obstacles.push(reason.into());
        }
        for client in checks.files {
            self.examine(client, checks);
        }
        let uses_us = !self.wants.is_empty() || !self.parts.is_empty();
        for client in checks.files {
            self.obstacles
                .extend(checks.mixture(client).filter(|_| uses_us));
            // A PROJ that a library keeps to itself does not get in our way.
            let is_apart = uses_us && !client.definitions.contains_key("pj_transform");
            match checks.compiled_in(client) {
                Some(_) if is_apart => {
                    let path = client.path.display();
                    self.say(
                        "note",
                        format!("{path} has a PROJ of its own, and keeps it"),
                    );
                }
                obstacle => self.obstacles.extend(obstacle),
            }
        }
        if !uses_us && self.runs() {
            let reason = "neither it nor a library found for it uses PROJ's old interface";
            self.obstacles.push(reason.into());
        }
    }

    fn examine(&mut self, client: &Binary, checks: &Checks) {
        let program = &checks.files[0];
        let wants = loader::wants(client, program);
        let native = client.libraries.iter().find(|name| loader::is_native(name));
        // Other libraries have names such as `pj_init` too.
        if wants.is_empty() && native.is_none() && client.engine.is_none() {
            return;
        }
        if client.path != program.path {
            self.say("through", client.path.display().to_string());
        }
        if let Some(mode) = client.mode() {
            self.say("mode", format!("{mode}: Hochwert is in this file"));
            self.parts.push(mode);
        }
        if let Some(name) = native {
            self.say("mode", format!("strict: it runs on Hochwert, as {name}"));
            self.parts.push(Mode::Strict);
        }
        for want in &wants {
            self.describe(want);
        }
        match wants.first() {
            Some(want) if want.is_linked => self.examine_imports(client, &wants, checks),
            Some(_) => self.say("imports", "unknown, since it looks them up while it runs"),
            None => {}
        }
        for want in wants {
            let is_new = self.wants.iter().all(|known| known.name != want.name);
            if is_new && want.release.stand_in.is_some() {
                self.wants.push(want);
            }
        }
    }

    fn describe(&mut self, want: &Want) {
        let how = match want.is_linked {
            true => "",
            false => ", which it seems to open while it runs",
        };
        let release = want.release.name;
        self.say("wants", format!("{} ({release}){how}", want.name));
        if let Some(mode) = want.mode {
            let file = want.found.as_deref().unwrap_or(want.name.as_ref());
            self.say("mode", format!("{mode}: {} is Hochwert", file.display()));
        }
    }

    fn examine_imports(&mut self, client: &Binary, wants: &[Want], checks: &Checks) {
        let modern = imports(client, interface::is_of_proj_h);
        let has_old = wants.iter().any(|want| want.release.stand_in.is_some());
        if has_old {
            let count = client.imports.len() - modern.len();
            self.say("imports", format!("{count} of the old interface"));
            match &obstacles::lacking(client)[..] {
                [] => self.say("lacking", "none"),
                lacking => self.say("lacking", listed(lacking)),
            }
            self.obstacles.extend(checks.of_client(client, wants));
        }
        match modern.is_empty() {
            true => self.say("proj.h", "not needed"),
            false => self.say("proj.h", format!("needed for {}", listed(&modern))),
        }
        let has_other_layout = |want: &Want| {
            let is_older = want.release.stand_in != releases::REFERENCE.stand_in;
            want.release.has_both_interfaces() || (client.is_for_windows && is_older)
        };
        if !has_old {
            self.say("note", "that PROJ has no old interface, and stays as it is");
        } else if obstacles::may_be_for_4_7(client, wants) {
            let text = "if it was built for 4.7 or older, it must use proj_api.h only";
            self.say("note", text);
        } else if (wants.iter())
            .any(|want| want.release.stand_in.is_some() && has_other_layout(want))
        {
            let text = "PJ has 4.9.3's layout, so it must use proj_api.h only";
            self.say("note", text);
        }
    }

    fn tell_differences(&mut self, software: Option<&str>) {
        let differences = self.wants.iter().flat_map(|want| want.release.differences);
        for &difference in differences.collect::<BTreeSet<_>>() {
            self.say("differs", difference);
        }
        let of_wants = self.wants.iter().map(|want| want.mode);
        let modes = Vec::from_iter(of_wants.chain(self.parts.iter().copied().map(Some)));
        let lenient = (modes.iter().filter(|&&mode| mode == Some(Mode::Lenient))).count();
        if lenient == modes.len() {
            return;
        }
        if lenient > 0 {
            let text = "not all of these are lenient, and on Linux the first to load serves all";
            self.say("note", text);
        }
        let advice = match software {
            Some(software) => format!(", and this looks like {software}"),
            None => {
                self.say("differs", STRICTNESS);
                ": set HOCHWERT_LENIENT=1, or give `hochwert env` or `replace` --lenient".into()
            }
        };
        self.say("maps", format!("{WHO_NEEDS_LENIENCY}{advice}"));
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
