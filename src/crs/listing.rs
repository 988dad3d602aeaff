//! A definition as comment lines, as `pj_pr_list` and the commands' `-v` print it.

use super::Crs;

/// PROJ.4 counts against this without the plus signs, so lines come out somewhat longer.
const LINE_LENGTH: usize = 72;

impl Crs {
    pub(crate) fn listing(&self) -> String {
        let description = self.entry.description.to_string_lossy();
        let mut text = format!("#{}\n", description.replace('\n', "\n#"));
        self.list_parameters(&mut text, true);
        if self.parameters.iter().any(|(_, used)| !used) {
            text.push_str("#--- following specified but NOT used\n");
            self.list_parameters(&mut text, false);
        }
        text
    }

    fn list_parameters(&self, text: &mut String, wanted: bool) {
        let mut column = 1;
        text.push('#');
        for (parameter, _) in self.parameters.iter().filter(|(_, used)| *used == wanted) {
            let width = parameter.text().len() + 1;
            if column + width > LINE_LENGTH {
                text.push_str("\n#");
                column = 2;
            }
            text.extend([" +", parameter.text()]);
            column += width;
        }
        text.push('\n');
    }
}
