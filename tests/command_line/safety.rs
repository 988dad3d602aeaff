//! A full disk, a closed pipe, a signal, or output onto the input loses nothing.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::{GK2_TO_UTM, assert_fails, support};

const POINT: &str = "2490000 5652000\n";

/// A folder with the files `in` and `out`.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::write(folder.path("in"), POINT).unwrap();
        fs::write(folder.path("out"), "old").unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn hochwert(&self, arguments: &str) -> Command {
        let mut command = support::hochwert();
        command.current_dir(&self.0).stderr(Stdio::piped());
        command.args(arguments.split_whitespace());
        command
    }

    fn transform(&self, arguments: &str) -> Command {
        self.hochwert(&format!("transform {GK2_TO_UTM} {arguments}"))
    }

    #[track_caller]
    fn assert_holds(&self, output: &str) {
        assert_eq!(fs::read_to_string(self.path("in")).unwrap(), POINT);
        assert_eq!(fs::read_to_string(self.path("out")).unwrap(), output);
        assert_eq!(fs::read_dir(&self.0).unwrap().count(), 2);
    }
}

/// For commands whose streams the test has set.
#[cfg(unix)]
#[track_caller]
fn assert_refuses(command: &mut Command, message: &str) {
    let output = command.output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1), "{command:?}: {said}");
    assert!(said.contains(message), "{command:?}: {said}");
}

#[test]
fn only_a_whole_result_replaces_the_old_file() {
    let folder = Folder::new();
    let cut = POINT.repeat(20_000) + &"x".repeat(2 << 20);
    assert_fails(&support::run(&mut folder.transform("-o out"), cut), "limit");
    folder.assert_holds("old");
    assert_fails(
        &support::run(&mut folder.transform("in -o no/out"), ""),
        "no/out",
    );
    support::run(&mut folder.transform("in -o out"), "").success();
    folder.assert_holds("279488.0076 5654871.7129\n");
}

#[test]
fn the_output_is_never_the_input() {
    let folder = Folder::new();
    for mut command in [
        folder.transform("in -o ./in"),
        folder.hochwert("grid plot in -o in"),
    ] {
        assert_fails(&support::run(&mut command, ""), "would replace the input");
    }
    folder.assert_holds("old");
}

#[test]
#[cfg(unix)]
fn nor_is_it_by_a_redirection() {
    let folder = Folder::new();
    let reading = || File::open(folder.path("in")).unwrap();
    let appending = || {
        File::options()
            .append(true)
            .open(folder.path("in"))
            .unwrap()
    };
    for mut command in [
        folder.transform("in"),
        folder.transform(""),
        folder.hochwert("verify in"),
        folder.hochwert("reg convert in"),
        folder.hochwert("mzk convert out in"),
        folder.hochwert("grid info in"),
    ] {
        let reads_stdin = command.get_args().all(|argument| argument != "in");
        command.stdin(if reads_stdin {
            reading().into()
        } else {
            Stdio::null()
        });
        assert_refuses(command.stdout(appending()), "goes to this input");
    }
    assert_refuses(folder.transform("-o in").stdin(reading()), "would replace");
    folder.assert_holds("old");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    let folder = Folder::new();
    for arguments in [
        &format!("transform {GK2_TO_UTM} in"),
        &format!("explain {GK2_TO_UTM}"),
        "grid info BETA2007.gsb",
        "completions bash",
        "man",
        "--help",
    ] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        assert_refuses(folder.hochwert(arguments).stdout(full), "os error 28");
    }

    // A limit on the size of files stands in for a disk that fills up under -o.
    let script = format!("trap '' XFSZ; ulimit -f 8; exec \"$0\" transform {GK2_TO_UTM} -o out");
    let mut limited = Command::new("sh");
    limited.current_dir(&folder.0);
    limited.args(["-c", &script, env!("CARGO_BIN_EXE_hochwert")]);
    assert_fails(
        &support::run(&mut limited, POINT.repeat(2000)),
        "hochwert: out: ",
    );
    folder.assert_holds("old");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::new();
    fs::write(folder.path("in"), POINT.repeat(100_000)).unwrap();
    let mut child = folder
        .transform("in")
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 8])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(1), &b""[..]));
}

/// Whether this process, and so its children, ignore a signal, as under nohup.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let script = format!("kill -{signal} $$");
    Command::new("sh")
        .args(["-c", &script])
        .status()
        .unwrap()
        .success()
}

/// Signals a command once it has read more than a pipe holds, and so has begun its output.
#[cfg(unix)]
fn signalled(mut command: Command, signal: i32, line: &str) -> std::process::ExitStatus {
    assert!(
        !is_ignored(signal),
        "the tests run with signal {signal} ignored"
    );
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin
        .write_all(line.repeat(300_000 / line.len()).as_bytes())
        .unwrap();
    let script = format!("kill -{signal} {}", child.id());
    support::run(Command::new("sh").args(["-c", &script]), "").success();
    child.wait().unwrap()
}

#[test]
#[cfg(unix)]
fn a_signal_leaves_the_old_file_and_no_draft() {
    use std::os::unix::process::ExitStatusExt;

    let folder = Folder::new();
    // A job in the background inherits SIGINT as ignored, and then must not end by it.
    let signals = [libc::SIGINT, libc::SIGTERM, libc::SIGKILL].into_iter();
    for signal in signals.filter(|&signal| signal != libc::SIGINT || !is_ignored(signal)) {
        let status = signalled(folder.transform("-o out"), signal, POINT);
        assert_eq!(status.signal(), Some(signal));
        folder.assert_holds("old");
    }
}
