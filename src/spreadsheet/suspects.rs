//! Rows that may not be data. They are only pointed at: any of them could be data after all.

use super::cells::{Look, look_of};
use super::lines::Lines;
use super::totals::Totals;
use super::{Row, Sheet};

/// With more than so many, blank lines are just the file's spacing.
const MOST_GAPS: usize = 5;

pub struct Suspects<'a> {
    sheet: &'a Sheet,
    totals: Totals,
    headers: Lines,
    notes: Lines,
    after_gaps: Lines,
    /// The latest row, if it would be a footer should it be the last.
    footer: Option<u64>,
}

impl<'a> Suspects<'a> {
    pub fn new(sheet: &'a Sheet) -> Self {
        let [headers, notes, after_gaps] = Default::default();
        Self {
            sheet,
            totals: Totals::new(sheet.subjects.clone()),
            headers,
            notes,
            after_gaps,
            footer: None,
        }
    }

    /// Says whether the row passes for data. `numbers` has its cells in the columns of numbers.
    pub fn see(&mut self, row: &Row, numbers: &[Option<i128>]) -> bool {
        self.footer = None;
        if self.is_header(row) {
            self.headers.note(row.line);
            return false;
        }
        if self.is_note(row) {
            self.notes.note(row.line);
            return false;
        }
        let rows_before = self.totals.rows();
        if self.totals.see(row, numbers) {
            return false;
        }
        if row.follows_blank_line && rows_before > 0 && numbers.len() > 1 {
            self.after_gaps.note(row.line);
        }
        self.footer = could_be_footer(row, rows_before).then_some(row.line);
        true
    }

    fn is_header(&self, row: &Row) -> bool {
        let mut names = self.sheet.header.names.iter().enumerate();
        self.sheet.second_header == Some(row.line)
            || names.all(|(index, name)| row.cell(index) == name)
    }

    /// Text alone in the first cell where data has more, or a first cell such as "Source:".
    fn is_note(&self, row: &Row) -> bool {
        let first = row.cell(0);
        let is_alone = self.sheet.header.names.len() > 1 && row.cells().skip(1).all(str::is_empty);
        let stands_out = || {
            row.width == 1
                || row.follows_blank_line
                || self.totals.always_filled() > 2
                || first.contains([':', '*', '©'])
        };
        let is_caption = ["source:", "sources:", "note:", "notes:"]
            .iter()
            .any(|caption| first.eq_ignore_ascii_case(caption));
        is_caption || (is_alone && stands_out() && look_of(first) == Look::Text)
    }

    /// The warnings, and the lines that `skipLines` would want.
    pub fn finish(mut self) -> (Vec<String>, Vec<u64>) {
        let (totals, named_totals) = self.totals.finish();
        self.notes.0.extend(self.footer);
        if self.after_gaps.0.len() > MOST_GAPS {
            self.after_gaps.0.clear();
        }
        let counted = |lines: &Lines, one: &str, several: &str| {
            lines.warning(
                &format!("looks like {one}, and counts as a row like any other. `skipLines` leaves it out."),
                &format!("look like {several}, and count as rows like any other. `skipLines` leaves them out."),
            )
        };
        let warnings = [
            counted(&self.headers, "part of a header", "parts of a header"),
            counted(&totals, "a total", "totals"),
            counted(&self.notes, "a note or a heading", "notes or headings"),
            named_totals.warning(
                "has a word such as Total, but is no sum of the rows above.",
                "have a word such as Total, but are no sums of the rows above.",
            ),
            self.after_gaps.warning(
                "follows a blank line, and may begin a note or another table.",
                "follow blank lines, and may begin notes or other tables.",
            ),
        ];
        let mut suspects = [self.headers.0, totals.0, self.notes.0].concat();
        suspects.sort_unstable();
        suspects.dedup();
        (warnings.into_iter().flatten().collect(), suspects)
    }
}

/// A sentence on its own, or a count of the rows.
fn could_be_footer(row: &Row, rows_before: u64) -> bool {
    let says_count = || {
        let label = row.cell(0).to_lowercase();
        ["count", "rows", "records"].iter().any(|word| label.split(' ').any(|said| said == *word))
    };
    match row.filled() {
        1 => row.width > 1 && row.cell(0).split(' ').count() > 3,
        2 => row.cell(1).parse() == Ok(rows_before) && says_count(),
        _ => false,
    }
}
