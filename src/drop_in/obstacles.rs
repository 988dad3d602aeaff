//! What keeps a file from running on Hochwert, or from running right.

use super::binary::{Binary, Engine};
use super::interface;
use super::loader::Want;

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

const WITHOUT_PROJ_H: &str = "so that it does not find proj.h: give configure \
                              `ac_cv_header_proj_h=no`, or build where no modern PROJ has its headers";

pub(super) fn listed(names: &[impl AsRef<str>]) -> String {
    const SHOWN: usize = 12;
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    match names.len() {
        ..=SHOWN => names.join(", "),
        count => format!("{} and {} more", names[..SHOWN].join(", "), count - SHOWN),
    }
}

pub(super) fn imports(client: &Binary, test: impl Fn(&str) -> bool) -> Vec<&str> {
    let names = client.imports.iter().map(String::as_str);
    names.filter(|name| test(name)).collect()
}

pub(super) fn lacking(client: &Binary) -> Vec<&str> {
    imports(client, |name| {
        !interface::is_of_proj_h(name) && !interface::is_served(name)
    })
}

/// `libproj.so.0` is also that of 4.7, which had no contexts.
pub(super) fn may_be_for_4_7(client: &Binary, wants: &[Want]) -> bool {
    (wants.iter()).any(|want| want.release.stand_in == Some("lib/libproj.so.0"))
        && !client.is_for_windows
        && imports(client, |name| name.contains("ctx")).is_empty()
}

/// The checks of one process.
pub(super) struct Checks<'a> {
    pub(super) files: &'a [Binary],
    /// Our library for its platform.
    pub(super) ours: Option<&'a Binary>,
    /// The command after which it is to be built anew.
    pub(super) env: &'static str,
}

impl Checks<'_> {
    /// For a file that is linked with `wants`, of which one at least is a PROJ that we replace.
    pub(super) fn of_client(&self, client: &Binary, wants: &[Want]) -> Vec<String> {
        let (env, mut found) = (self.env, Vec::new());
        let lacking = lacking(client);
        if !lacking.is_empty() {
            found.push(format!("Hochwert lacks {}", listed(&lacking)));
        }
        let has_modern = wants.iter().any(|want| want.release.stand_in.is_none());
        if !has_modern && !imports(client, interface::is_of_proj_h).is_empty() {
            found.push(
                match imports(client, interface::makes_old_handle).is_empty() {
                    true => "it takes proj.h from the same library, and Hochwert has only the old \
                         interface; leave it on its PROJ"
                        .into(),
                    false => format!(
                        "it takes proj.h from the same library, and Hochwert has only the old \
                     interface; rebuild it after `{env}` {WITHOUT_PROJ_H}"
                    ),
                },
            );
        }
        let changed = imports(client, |name| CHANGED_IN_4_8.contains(&name));
        if may_be_for_4_7(client, wants) && !changed.is_empty() {
            found.push(format!(
                "it seems built for 4.7, where {} took no context; rebuild it after `{env}`",
                listed(&changed)
            ));
        }
        for table in TABLES {
            let ours = self.ours.and_then(|ours| ours.definitions.get(table));
            if (client.definitions.get(table)).is_some_and(|size| Some(size) < ours) {
                found.push(format!(
                    "it keeps a copy of {table} that is too short for ours, and would read past \
                     its end; relink it after `{env}`"
                ));
            }
        }
        found
    }

    /// A file that works on handles of one interface and makes none has them from the other.
    pub(super) fn mixture(&self, client: &Binary) -> Option<String> {
        let makes_old = |file: &Binary| {
            file.mode().is_some() || !imports(file, interface::makes_old_handle).is_empty()
        };
        let makes_modern =
            |file: &Binary| !imports(file, interface::makes_modern_handle).is_empty();
        let has_only = |own: &dyn Fn(&Binary) -> bool, other: &dyn Fn(&Binary) -> bool| {
            let any = |makes: &dyn Fn(&Binary) -> bool| self.files.iter().any(makes);
            (own(client) && !other(client)) || (any(own) && !any(other))
        };
        let modern = imports(client, interface::takes_modern_handle);
        let old = imports(client, interface::takes_old_handle);
        if !modern.is_empty() && has_only(&makes_old, &makes_modern) {
            Some(format!(
                "it makes no handle with proj.h, so it seems to hand ours to {} of a modern PROJ, \
                 which gives wrong numbers; rebuild it after `{}` {WITHOUT_PROJ_H}",
                listed(&modern),
                self.env
            ))
        } else if !old.is_empty() && has_only(&makes_modern, &makes_old) {
            Some(format!(
                "it makes its handles with proj.h alone, so it seems to hand them to our {}, \
                 which cannot read them; rebuild it after `{}` {WITHOUT_PROJ_H}",
                listed(&old),
                self.env
            ))
        } else {
            None
        }
    }

    pub(super) fn compiled_in(&self, client: &Binary) -> Option<String> {
        let Some(Engine::Proj(release)) = &client.engine else {
            return None;
        };
        let release = release.as_deref().unwrap_or("of an unknown release");
        Some(format!(
            "PROJ ({release}) is compiled in, so no library can take its place; \
             rebuild it after `{}`",
            self.env
        ))
    }
}
