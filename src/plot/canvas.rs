//! Composes SVG in memory. Attributes and markup are the caller's own; texts are escaped.

use std::fmt::{Display, Write};

/// A document, or with `default` a part of one.
pub(crate) struct Canvas(String);

impl Default for Canvas {
    fn default() -> Self {
        Self(String::with_capacity(1024))
    }
}

impl Canvas {
    /// Begins a document on white, whose `size` is in the `unit` of CSS and whose coordinates cover
    /// `view`: left, top, width and height. `close_document` ends it.
    pub fn document(
        title: &str,
        ([width, height], unit): ([impl Display; 2], &str),
        view: [impl Display; 4],
        attributes: &str,
    ) -> Self {
        let [x, y, view_width, view_height] = view;
        let mut canvas = Self::default();
        canvas.markup(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}{unit}" height="{height}{unit}" viewBox="{x} {y} {view_width} {view_height}" {attributes}>"#
        ));
        canvas.element("title", "", title);
        canvas.markup(format_args!(
            r#"<rect x="{x}" y="{y}" width="{view_width}" height="{view_height}" fill="white"/>"#
        ));
        canvas
    }

    /// Begins a document that is measured in pixels.
    pub fn page(title: &str, size: [f64; 2], font_size: u8) -> Self {
        let font = format!(r#"font-family="sans-serif" font-size="{font_size}""#);
        Self::document(title, (size, ""), [0.0, 0.0, size[0], size[1]], &font)
    }

    pub fn close_document(&mut self) {
        self.markup("</svg>");
    }

    /// A line of SVG as it is. It must hold no user's text.
    pub fn markup(&mut self, markup: impl Display) {
        // Writing to memory cannot fail.
        let _ = writeln!(self.0, "{markup}");
    }

    /// An element around any text.
    pub fn element(&mut self, name: &str, attributes: impl Display, text: &str) {
        let _ = write!(self.0, "<{name} {attributes}");
        self.0.truncate(self.0.trim_end().len());
        self.markup(format_args!(">{}</{name}>", Self::escaped(text)));
    }

    pub fn text(&mut self, [x, y]: [f64; 2], attributes: impl Display, text: &str) {
        self.element(
            "text",
            format_args!(r#"x="{x:.1}" y="{y:.1}" {attributes}"#),
            text,
        );
    }

    /// Nothing is drawn for empty `data`.
    pub fn path(&mut self, attributes: impl Display, data: &str) {
        if !data.is_empty() {
            self.markup(format_args!(r#"<path {attributes} d="{data}"/>"#));
        }
    }

    pub fn open_group(&mut self, attributes: impl Display) {
        self.markup(format_args!("<g {attributes}>"));
    }

    pub fn close_group(&mut self) {
        self.markup("</g>");
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Makes a text safe as content or as an attribute's value. XML cannot hold most control
    /// characters.
    pub fn escaped(text: &str) -> String {
        let mut escaped = String::with_capacity(text.len());
        for character in text.chars() {
            match character {
                '&' => escaped.push_str("&amp;"),
                '<' => escaped.push_str("&lt;"),
                '>' => escaped.push_str("&gt;"),
                '"' => escaped.push_str("&quot;"),
                '\t' | '\n' | '\r' => escaped.push(' '),
                '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
                _ => escaped.push(character),
            }
        }
        escaped
    }
}

/// The data of a closed path.
pub(crate) fn rectangle([left, right]: [f64; 2], [top, bottom]: [f64; 2]) -> String {
    format!("M{left:.2} {bottom:.1}V{top:.1}H{right:.2}V{bottom:.1}z")
}

#[cfg(test)]
mod tests {
    #[test]
    fn markup_and_control_characters_are_neutralised() {
        let escaped = super::Canvas::escaped("<A&\"B\">\u{1}");
        assert_eq!(escaped, "&lt;A&amp;&quot;B&quot;&gt;\u{fffd}");
    }
}
