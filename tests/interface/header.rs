//! The names in one of our headers. It knows only as much C as cbindgen and the preambles write.

use std::fs;

use crate::support::project_path;

pub struct Header {
    pub name: &'static str,
    /// Without comments.
    code: String,
}

fn words(code: &str) -> impl DoubleEndedIterator<Item = &str> {
    code.split(|character: char| !character.is_ascii_alphanumeric() && character != '_')
        .filter(|word| !word.is_empty())
}

/// The names in `double u, v`, `char text[8]` or `int (*call)(int, int)`.
fn declared_names(declaration: &str) -> Vec<&str> {
    match declaration.split_once("(*") {
        Some((_, pointer)) => words(pointer).take(1).collect(),
        None => declaration
            .split(',')
            .filter_map(|part| words(part.split('[').next()?).next_back())
            .collect(),
    }
}

impl Header {
    pub fn read(name: &'static str) -> Self {
        let text = fs::read_to_string(project_path("include").join(name)).unwrap();
        let code = text
            .split("*/")
            .map(|part| part.split("/*").next().unwrap());
        Self {
            name,
            // The members of a member without a name count as those of its structure.
            code: code
                .collect::<String>()
                .replace("HOCHWERT_UNNAMED union {", "")
                .replace("HOCHWERT_UNNAMED struct {", "")
                .replace("}; };", ""),
        }
    }

    pub fn mentions(&self, name: &str) -> bool {
        words(&self.code).any(|word| word == name)
    }

    /// Each struct or union that is not opaque, with its fields.
    pub fn structures(&self) -> impl Iterator<Item = (&str, Vec<&str>)> {
        self.code.split("typedef ").filter_map(|definition| {
            let (head, rest) = definition.split_once('{')?;
            if head.contains(';') || !matches!(words(head).next()?, "struct" | "union") {
                return None;
            }
            let (body, tail) = rest.split_once('}')?;
            Some((
                words(tail).next()?,
                body.split(';').flat_map(declared_names).collect(),
            ))
        })
    }

    /// Macros that are one integer, and the members of enumerations.
    pub fn integer_constants(&self) -> impl Iterator<Item = &str> {
        let macros = self.code.lines().filter_map(|line| {
            let (name, value) = line.strip_prefix("#define ")?.split_once(' ')?;
            let value = value.trim().trim_matches(['(', ')']);
            value.parse::<i64>().is_ok().then_some(name)
        });
        let bodies = self.code.split("enum ").skip(1).filter_map(|definition| {
            let (head, rest) = definition.split_once('{')?;
            (words(head).count() <= 1).then_some(rest.split_once('}')?.0)
        });
        let members = bodies.flat_map(|body| body.split(','));
        macros.chain(members.filter_map(|member| words(member).next()))
    }
}
