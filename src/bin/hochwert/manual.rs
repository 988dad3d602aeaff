//! `hochwert completions` and `hochwert man`, both made from the definitions of the arguments.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::Outcome;
use crate::output::Output;

pub fn completions(shell: Shell, mut command: Command) -> Outcome {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "hochwert", &mut script);
    print(&script)
}

/// One page for all commands.
pub fn man(command: Command) -> Outcome {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let mut page = Vec::new();
    let man = Man::new(command.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    writeln!(page, ".SH DESCRIPTION")?;
    write_closing_text(&command, &mut page)?;
    write_commands(&command, &mut page)?;
    print(&page)
}

fn write_commands(parent: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    for command in parent.get_subcommands() {
        if command.has_subcommands() {
            write_commands(command, page)?;
            continue;
        }
        let name = command.get_bin_name().unwrap_or(command.get_name());
        let about = command.get_long_about().or(command.get_about());
        Roff::new()
            .control("SH", [name.to_uppercase().as_str()])
            .text([roman(about.map(ToString::to_string).unwrap_or_default())])
            .to_writer(page)?;
        let (man, mut sections) = (Man::new(command.clone()), Vec::new());
        man.render_synopsis_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        let subsections = String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS ");
        page.extend(subsections.as_bytes());
        write_closing_text(command, page)?;
    }
    Ok(())
}

/// What the help prints below the options. Indented lines, such as examples, keep their form.
fn write_closing_text(command: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    let text = command.get_after_long_help().or(command.get_after_help());
    let mut roff = Roff::new();
    for paragraph in text
        .map(ToString::to_string)
        .unwrap_or_default()
        .split("\n\n")
    {
        roff.control("PP", []);
        for line in paragraph.lines() {
            if line.starts_with(' ') {
                roff.control("nf", []).text([roman(line)]).control("fi", []);
            } else {
                roff.text([roman(line)]);
            }
        }
    }
    roff.to_writer(page)
}

fn print(bytes: &[u8]) -> Outcome {
    let mut output = Output::create(None)?;
    output.write_all(bytes)?;
    output.commit()?;
    Ok(ExitCode::SUCCESS)
}
