//! The command line of PROJ.4's tools: bundled one-letter options, `+` parameters and files.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::printf::NumberFormat;
use super::{Identity, Outcome};
use crate::files::text_of_bytes;
use crate::geodesy::dms::DmsFormat;

/// What all the tools take.
pub(super) struct Arguments {
    /// With their plus signs.
    pub(super) parameters: Vec<String>,
    /// `-` is standard input.
    pub(super) files: Vec<PathBuf>,
    /// `-I`
    pub(super) inverse: bool,
    /// `-t`: lines that start with it pass unchanged.
    pub(super) comment_mark: u8,
    /// `-f`
    pub(super) number_format: Option<NumberFormat>,
    /// `-w` and `-W`
    pub(super) dms_format: DmsFormat,
    /// What follows `-l`.
    pub(super) list: Option<String>,
}

/// An option that is being read, with access to what follows it.
pub(super) struct Switch<'a> {
    pub(super) letter: char,
    bundle: &'a mut String,
    later: &'a mut dyn Iterator<Item = OsString>,
}

impl Switch<'_> {
    /// The next word of the command line, as in `-f %.3f`.
    pub(super) fn next_word(&mut self) -> Outcome<String> {
        let word = self
            .later
            .next()
            .ok_or_else(|| format!("-{} needs an argument", self.letter))?;
        Ok(word.to_string_lossy().into())
    }

    /// The next character of this word, as in `-w5`.
    pub(super) fn next_character(&mut self) -> Option<char> {
        (!self.bundle.is_empty()).then(|| self.bundle.remove(0))
    }
}

impl Arguments {
    /// `own_option` handles a tool's own letters, and returns false for one that it does not know.
    pub(super) fn parse(
        mut words: impl Iterator<Item = OsString>,
        mut own_option: impl FnMut(&mut Switch) -> Outcome<bool>,
    ) -> Outcome<Self> {
        let mut arguments = Self {
            parameters: Vec::new(),
            files: Vec::new(),
            inverse: false,
            comment_mark: b'#',
            number_format: None,
            dms_format: DmsFormat::DEFAULT,
            list: None,
        };
        while let Some(word) = words.next() {
            let mut bundle = match word.as_encoded_bytes() {
                [b'-', letters @ ..] if !letters.is_empty() => {
                    String::from_utf8_lossy(letters).into_owned()
                }
                [b'+', ..] => {
                    arguments
                        .parameters
                        .push(text_of_bytes(word.as_encoded_bytes()));
                    continue;
                }
                _ => {
                    arguments.files.push(word.into());
                    continue;
                }
            };
            while !bundle.is_empty() {
                let mut switch = Switch {
                    letter: bundle.remove(0),
                    bundle: &mut bundle,
                    later: &mut words,
                };
                if !own_option(&mut switch)? {
                    arguments.shared_option(&mut switch)?;
                }
            }
        }
        if arguments.files.is_empty() {
            arguments.files.push("-".into());
        }
        match arguments.files.iter().find(|path| is_also_output(path)) {
            Some(path) => {
                Err(format!("{} is both the input and the output", path.display()).into())
            }
            None => Ok(arguments),
        }
    }

    fn shared_option(&mut self, switch: &mut Switch) -> Outcome {
        match switch.letter {
            'I' => self.inverse = true,
            'l' => self.list = Some(std::mem::take(switch.bundle)),
            'f' => self.number_format = Some(NumberFormat::parse(&switch.next_word()?)?),
            't' => {
                let mark = switch.next_character().filter(char::is_ascii);
                self.comment_mark =
                    mark.ok_or("-t needs a character right after it, as in -t!")? as u8;
            }
            letter @ ('w' | 'W') => {
                let decimals = switch
                    .next_character()
                    .and_then(|digit| digit.to_digit(DmsFormat::MAX_DECIMALS + 1));
                let decimals = decimals.ok_or_else(|| {
                    format!("-{letter} needs a digit from 0 to 8, as in -{letter}5")
                })?;
                self.dms_format = DmsFormat {
                    decimals,
                    fixed_width: letter == 'W',
                };
            }
            letter => {
                return Err(format!(
                    "unknown option -{letter}; run the command without arguments for help"
                )
                .into());
            }
        }
        Ok(())
    }
}

/// Output that is appended to the input would be read again, until the disk is full.
fn is_also_output(path: &Path) -> bool {
    let input = match path == Path::new("-") {
        true => Identity::of_stdin(),
        false => Identity::of_path(path),
    };
    input.is_some() && input == Identity::of_stdout()
}
