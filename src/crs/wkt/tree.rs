//! The syntax that WKT 1 (OGC 01-009) and WKT 2 (ISO 19162) share: keywords with values in brackets.

use crate::error::{Code, Error};
use crate::geodesy::dms::parse_number;

/// The longest text of an EPSG system has 4 kB.
pub(crate) const MAX_BYTES: usize = 100_000;
const MAX_DEPTH: usize = 32;

pub(super) struct Node<'a> {
    pub(super) keyword: &'a str,
    /// Texts without their quotes, numbers and bare words, in their order.
    pub(super) values: Vec<&'a str>,
    pub(super) children: Vec<Node<'a>>,
}

pub(in crate::crs) fn fault(message: impl std::fmt::Display) -> Error {
    Error::new(Code::BadDefinition, message.to_string())
}

impl<'a> Node<'a> {
    /// `keywords` has blanks between them.
    pub(super) fn is(&self, keywords: &str) -> bool {
        (keywords.split(' ')).any(|keyword| keyword.eq_ignore_ascii_case(self.keyword))
    }

    pub(super) fn all(&self, keywords: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.is(keywords))
    }

    pub(super) fn child(&self, keywords: &str) -> Option<&Self> {
        self.all(keywords).next()
    }

    pub(super) fn required(&self, keywords: &str) -> Result<&Self, Error> {
        self.child(keywords).ok_or_else(|| {
            let wanted = keywords.replace(' ', " or ");
            fault(format_args!("{} has no {wanted}", self.keyword))
        })
    }

    /// The value of `EXTENSION[name, value]`.
    pub(super) fn extension(&self, name: &str) -> Option<&'a str> {
        let node = self.all("EXTENSION").find(|it| it.name() == name)?;
        node.values.get(1).copied()
    }

    pub(super) fn name(&self) -> &'a str {
        self.values.first().unwrap_or(&"")
    }

    pub(super) fn number(&self, index: usize) -> Result<f64, Error> {
        let value = self.values.get(index).and_then(|text| parse_number(text));
        value.filter(|it| it.is_finite()).ok_or_else(|| {
            let (keyword, name, place) = (self.keyword, self.name(), index + 1);
            fault(format_args!(
                "value {place} of {keyword}[{name}] is no number"
            ))
        })
    }

    /// Its own EPSG code.
    pub(super) fn code(&self) -> Option<u32> {
        self.code_of("EPSG")
    }

    pub(super) fn code_of(&self, authority: &str) -> Option<u32> {
        let is_it = |id: &&Self| id.name().eq_ignore_ascii_case(authority);
        let id = self.all("ID AUTHORITY").find(is_it)?;
        id.values.get(1)?.trim().parse().ok()
    }
}

/// Esri writes a vertical system after the horizontal one, so there may be several.
pub(super) fn parse(text: &str) -> Result<Vec<Node<'_>>, Error> {
    if text.len() > MAX_BYTES {
        return Err(fault(format_args!("it is longer than {MAX_BYTES} bytes")));
    }
    let mut parser = Parser { text, rest: text };
    let mut roots = Vec::new();
    loop {
        let keyword = parser.word();
        roots.push(parser.node(keyword, 1)?);
        if !parser.skip(',') {
            break;
        }
    }
    match parser.rest.trim_start() {
        "" => Ok(roots),
        _ => Err(parser.expected("the end")),
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn expected(&self, what: &str) -> Error {
        let before = &self.text[..self.text.len() - self.rest.len()];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&it| it != '\n').count() + 1;
        fault(format_args!(
            "line {line}, column {column}: expected {what}"
        ))
    }

    fn skip(&mut self, sign: char) -> bool {
        self.rest = self.rest.trim_start();
        let rest = self.rest.strip_prefix(sign);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn word(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        let ends = |it: char| it.is_whitespace() || "[](),\"".contains(it);
        self.take(self.rest.find(ends).unwrap_or(self.rest.len()))
    }

    /// After the opening quote. A quote within the text is doubled, and stays so.
    fn quoted(&mut self) -> Result<&'a str, Error> {
        let mut length = 0;
        loop {
            let quote = self.rest[length..].find('"');
            length += quote.ok_or_else(|| self.expected("a closing quote for this text"))?;
            if !self.rest[length + 1..].starts_with('"') {
                let text = self.take(length);
                self.take(1);
                return Ok(text);
            }
            length += 2;
        }
    }

    fn node(&mut self, keyword: &'a str, depth: usize) -> Result<Node<'a>, Error> {
        if depth > MAX_DEPTH {
            return Err(self.expected(&format!("at most {MAX_DEPTH} levels of brackets")));
        }
        let closing = if self.skip('[') {
            ']'
        } else if self.skip('(') {
            ')'
        } else {
            return Err(self.expected("a keyword and ["));
        };
        let mut node = Node {
            keyword,
            values: Vec::new(),
            children: Vec::new(),
        };
        loop {
            if self.skip('"') {
                node.values.push(self.quoted()?);
            } else {
                match self.word() {
                    "" => return Err(self.expected("a value")),
                    word if self.rest.trim_start().starts_with(['[', '(']) => {
                        node.children.push(self.node(word, depth + 1)?);
                    }
                    word => node.values.push(word),
                }
            }
            if self.skip(closing) {
                return Ok(node);
            }
            if !self.skip(',') {
                return Err(self.expected(&format!("a comma or {closing}")));
            }
        }
    }
}
