//! `hochwert env` and `hochwert doctor`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use hochwert::drop_in::{self, Prefix, Shell};

use crate::Outcome;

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
and the flags of configure and cgo. What they held is kept, behind ours.

Examples:
  eval \"$(hochwert env)\" && ./configure && make
  hochwert env --shell fish | source
  hochwert env --shell powershell | Invoke-Expression")]
pub struct EnvArguments {
    /// The shell that will read the commands
    #[arg(long, value_enum, default_value = if cfg!(windows) { "powershell" } else { "sh" })]
    shell: Syntax,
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

pub fn env(arguments: &EnvArguments) -> Outcome {
    let shell = match arguments.shell {
        Syntax::Sh => Shell::Sh,
        Syntax::Fish => Shell::Fish,
        Syntax::Powershell => Shell::PowerShell,
    };
    let script = drop_in::script(&Prefix::locate(arguments.prefix.as_deref())?, shell)?;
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
