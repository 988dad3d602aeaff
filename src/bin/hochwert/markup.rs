//! Keeps users' text text in the formats that we compose.

use std::borrow::Cow;

/// Escapes element content or an attribute value. XML cannot hold most control characters.
pub fn xml_text(text: &str) -> String {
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

/// Puts an apostrophe before a CSV text cell that a spreadsheet would run as a formula.
pub fn spreadsheet_text(text: &str) -> Cow<'_, str> {
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn xml_markup_and_control_characters_are_neutralised() {
        assert_eq!(
            xml_text("<A&\"B\">\u{1}"),
            "&lt;A&amp;&quot;B&quot;&gt;\u{fffd}"
        );
    }

    #[test]
    fn formulas_become_text() {
        for formula in ["=1+1", "+1", "-x", "@SUM(A1)", "\t=1"] {
            assert_eq!(spreadsheet_text(formula), format!("'{formula}"));
        }
        assert_eq!(spreadsheet_text("Mühlweg 1-3"), "Mühlweg 1-3");
    }
}
