//! How the shells set a variable and quote a word.

pub(super) const LIST_SEPARATOR: &str = if cfg!(windows) { ";" } else { ":" };

/// The syntax of a script.
#[derive(Clone, Copy, PartialEq)]
pub enum Shell {
    /// sh, bash, zsh and their kin.
    Sh,
    /// fish.
    Fish,
    /// PowerShell.
    PowerShell,
}

/// What goes before the present value of a variable, or takes its place.
pub(super) enum Value {
    Folders(Vec<String>),
    Flags(Vec<String>),
    /// These go behind it, for a reader that takes the last of two.
    LastFlags(Vec<String>),
    Whole(String),
}

pub(super) fn is_plain(text: &str) -> bool {
    (text.chars()).all(|character| character.is_alphanumeric() || "/._-+".contains(character))
}

impl Shell {
    pub(super) fn set(self, name: &str, value: Value) -> String {
        let goes_last = matches!(value, Value::LastFlags(_));
        let (words, separator) = match value {
            Value::Folders(folders) => (folders, LIST_SEPARATOR),
            Value::Flags(flags) | Value::LastFlags(flags) => (flags, " "),
            Value::Whole(text) => (vec![text], ""),
        };
        let new = self.quoted(&words.join(separator));
        match self {
            Self::Sh if goes_last => format!("export {name}=\"${{{name}:+${name} }}\"{new}"),
            Self::Fish if goes_last => format!("set -gx {name} ${name} {new};"),
            Self::PowerShell if goes_last => format!("$env:{name} = \"$env:{name} \" + {new}"),
            Self::Sh if separator.is_empty() => format!("export {name}={new}"),
            // MSYS2 and Cygwin hold this one variable in the manner of Unix.
            Self::Sh if cfg!(windows) && name == "PATH" => {
                format!("export PATH=\"$(cygpath {new}):$PATH\"")
            }
            Self::Sh => format!("export {name}={new}\"${{{name}:+{separator}${name}}}\""),
            Self::Fish if separator.is_empty() => format!("set -gx {name} {new};"),
            // fish exports a list with colons if its name ends in PATH, and else with blanks.
            Self::Fish => format!("set -gx {name} {new} ${name};"),
            Self::PowerShell if separator.is_empty() => format!("$env:{name} = {new}"),
            Self::PowerShell => format!(
                "$env:{name} = {new} + $(if ($env:{name}) {{ '{separator}' + $env:{name} }})"
            ),
        }
    }

    /// `text` as one word that the shell leaves alone.
    pub(super) fn quoted(self, text: &str) -> String {
        match self {
            Self::Sh if is_plain(text) && !text.is_empty() => text.into(),
            Self::Sh => format!("'{}'", text.replace('\'', r"'\''")),
            Self::Fish => format!("'{}'", text.replace('\\', r"\\").replace('\'', r"\'")),
            Self::PowerShell if text.is_ascii() => format!("'{}'", text.replace('\'', "''")),
            // PowerShell decodes our output by the console's code page, so all must be ASCII.
            Self::PowerShell => {
                let escaped = text.encode_utf16().map(|unit| match u8::try_from(unit) {
                    Ok(byte @ (b'"' | b'$' | b'`')) => format!("`{}", char::from(byte)),
                    Ok(byte @ ..=0x7f) => char::from(byte).into(),
                    _ => format!("$([char]{unit:#x})"),
                });
                format!("\"{}\"", escaped.collect::<String>())
            }
        }
    }
}

#[test]
fn powershell_gets_ascii_and_expands_nothing() {
    let quoted = |text| Shell::PowerShell.quoted(text);
    assert_eq!(quoted(r"C:\Jo's $geo"), r"'C:\Jo''s $geo'");
    assert_eq!(quoted(r"C:\Müller\$x"), r#""C:\M$([char]0xfc)ller\`$x""#);
}
