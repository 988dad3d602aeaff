//! MZK output. Lines are copied, never composed anew.

use std::io::Write;
use std::path::{Path, PathBuf};

use hochwert::mzk::{Entry, Features};
use hochwert::text::{Diagnostic, LineForm};

use super::filter::Filter;
use super::input::{self, Notices};
use crate::Outcome;
use crate::output::{Output, report};

/// One file, byte for byte, with its blank and unreadable lines.
pub fn whole(path: &Path, output: Option<&Path>) -> Outcome<()> {
    let mut reader = input::open(path)?;
    let mut output = Output::create(output)?;
    let mut notices = Notices::new(path, false);
    let mut bytes = Vec::new();
    let in_file = |error: hochwert::text::Error| error.in_file(input::name_of(path));
    while let Some(entry) = reader.next_entry().map_err(in_file)? {
        notices.pass_on_findings(&mut reader);
        if let Entry::Unreadable(reason) = entry {
            notices.warn(reason);
        }
        let line = reader.line();
        bytes.clear();
        line.form().encode(line.text(), &mut bytes)?;
        output.write_all(&bytes)?;
    }
    notices.pass_on_findings(&mut reader);
    notices.finish(reader.record_count() > 0)?;
    Ok(output.commit()?)
}

/// The lines of the selected features, in the form that the specification asks for.
pub fn selection(
    paths: &[PathBuf],
    filter: &Filter,
    keep_going: bool,
    output: Option<&Path>,
) -> Outcome<()> {
    let mut output = Output::create(output)?;
    let (mut bytes, mut is_empty) = (Vec::new(), true);
    for path in paths {
        let mut features = Features::new(input::open(path)?);
        features.keep_source(true);
        // Two segments share a line if the code changes without flags.
        let mut last_written = 0;
        input::each_feature(
            &mut features,
            Notices::new(path, keep_going),
            |feature, _| {
                if !filter.accepts(&feature) {
                    return Ok(());
                }
                bytes.clear();
                for (number, text) in feature.source.iter().filter(|(n, _)| *n > last_written) {
                    LineForm::WINDOWS
                        .encode(text, &mut bytes)
                        .map_err(|refusal| {
                            Diagnostic::error(*number, 0, refusal.to_string())
                                .in_file(input::name_of(path))
                        })?;
                }
                (last_written, is_empty) = (*feature.lines.end(), false);
                Ok(output.write_all(&bytes)?)
            },
        )?;
    }
    if is_empty {
        report(format_args!(
            "hochwert: warning: {}",
            filter.nothing_passed()
        ));
    }
    Ok(output.commit()?)
}
