//! `hochwert env`, `doctor` and `replace`.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use hochwert::drop_in::{self, Mode, Prefix, Replacement, Shell};

use crate::Outcome;
use crate::output::{draft_of, named, report};

#[derive(Clone, Copy, ValueEnum)]
enum Syntax {
    #[value(aliases = ["bash", "zsh"])]
    Sh,
    Fish,
    #[value(alias = "pwsh")]
    Powershell,
}

#[derive(Args)]
#[command(after_help = "\
It sets the search paths of the shell, the compiler, the linker, the loader, pkg-config and CMake, \
and the flags of configure, cgo and Ruby's mkmf. What they held is kept, and ours take precedence.

Whatever draws maps or warps rasters needs leniency. What is built after --lenient has it wherever \
it runs, unless HOCHWERT_LENIENT=0 is set.

Examples:
  eval \"$(hochwert env)\" && ./configure && make
  eval \"$(hochwert env --lenient)\" && cmake -B build && cmake --build build
  hochwert env --shell fish | source
  hochwert env --shell powershell | Invoke-Expression")]
pub struct EnvArguments {
    /// The shell that will read the commands
    #[arg(long, value_enum, default_value = if cfg!(windows) { "powershell" } else { "sh" })]
    shell: Syntax,
    /// Build programs that let points pass beyond a map's outline and outside every grid
    #[arg(long)]
    lenient: bool,
    /// Where Hochwert is installed, if not around this command
    #[arg(long, value_name = "DIR")]
    prefix: Option<PathBuf>,
}

#[derive(Args)]
#[command(after_help = "\
The file is read, never run. The exit status is 0 if it can run on Hochwert as it is.

Examples:
  hochwert doctor ./old-program
  hochwert doctor /usr/lib/libgeotiff.so.2
  hochwert doctor survey.exe")]
pub struct DoctorArguments {
    /// A program or shared library, for Linux or Windows
    program: PathBuf,
    /// Where Hochwert is installed, if not around this command
    #[arg(long, value_name = "DIR")]
    prefix: Option<PathBuf>,
}

#[derive(Args)]
#[command(after_help = "\
It is for a library that no search path can displace, such as that in a Python wheel. The old file \
is kept beside the new one as before-hochwert-NAME. Run `hochwert doctor` first on what uses it.

Whatever draws maps or warps rasters needs leniency. With --lenient the copy has it, unless \
HOCHWERT_LENIENT=0 is set.

Examples:
  hochwert replace --lenient site-packages/fiona/.libs/libproj-cd06b982.so.12.0.0
  hochwert replace /opt/survey/lib/libproj.so.9")]
pub struct ReplaceArguments {
    /// PROJ's shared library or DLL
    library: PathBuf,
    /// Make the copy let points pass beyond a map's outline and outside every grid
    #[arg(long)]
    lenient: bool,
    /// Where Hochwert is installed, if not around this command
    #[arg(long, value_name = "DIR")]
    prefix: Option<PathBuf>,
}

fn mode(lenient: bool) -> Mode {
    if lenient { Mode::Lenient } else { Mode::Strict }
}

pub fn env(arguments: &EnvArguments) -> Outcome {
    let shell = match arguments.shell {
        Syntax::Sh => Shell::Sh,
        Syntax::Fish => Shell::Fish,
        Syntax::Powershell => Shell::PowerShell,
    };
    let prefix = Prefix::locate(arguments.prefix.as_deref())?;
    let script = drop_in::script(&prefix, mode(arguments.lenient), shell)?;
    io::stdout().write_all(script.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

pub fn doctor(arguments: &DoctorArguments) -> Outcome {
    let prefix = match &arguments.prefix {
        Some(folder) => Some(Prefix::locate(Some(folder))?),
        None => Prefix::locate(None).ok(),
    };
    let diagnosis = drop_in::diagnose(&arguments.program, prefix.as_ref())?;
    write!(io::stdout(), "{diagnosis}")?;
    Ok(ExitCode::from(u8::from(!diagnosis.runs())))
}

pub fn replace(arguments: &ReplaceArguments) -> Outcome {
    let prefix = Prefix::locate(arguments.prefix.as_deref())?;
    let mode = mode(arguments.lenient);
    let Replacement {
        file,
        bytes,
        backup,
    } = Replacement::new(&arguments.library, &prefix, mode)?;
    if let Some(backup) = &backup {
        let old = fs::read(&file).map_err(|error| named(&file, error))?;
        save(backup, &old)?;
    }
    save(&file, &bytes)?;
    report(format_args!("{} is now Hochwert, {mode}", file.display()));
    if let Some(backup) = backup {
        report(format_args!("the old file is {}", backup.display()));
    }
    Ok(ExitCode::SUCCESS)
}

/// As a new file, so that running programs and hard links, as in a package cache, keep the old one.
fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut draft = draft_of(path)?;
    (draft.file().write_all(bytes))
        .and_then(|()| draft.commit())
        .map_err(|error| named(path, error))
}
