//! Rows whose cells may not stand under their names.

use super::Row;
use super::lines::Lines;
use super::sheet::Header;

pub struct Shapes<'a> {
    header: &'a Header,
    /// Up to its last name.
    named_width: usize,
    short: Lines,
    long: Lines,
    stray_quotes: Lines,
    swallowing: Lines,
}

impl<'a> Shapes<'a> {
    pub fn new(header: &'a Header) -> Self {
        let [short, long, stray_quotes, swallowing] = Default::default();
        let named_width =
            header.names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        Self { header, named_width, short, long, stray_quotes, swallowing }
    }

    /// Refuses a cell too many. An empty one passes if nothing suggests that the others have moved.
    pub fn admits(&mut self, row: &Row) -> bool {
        if row.has_stray_quote {
            self.stray_quotes.note(row.line);
        }
        if row.may_hold_rows {
            self.swallowing.note(row.line);
        }
        if (self.header.names.len()..row.width).any(|index| !row.cell(index).is_empty()) {
            return false;
        }
        if row.width <= self.header.usual_width {
            return true;
        }
        let splits_a_number = |index: usize| {
            let thousands = row.cell(index).split('.').next().unwrap_or_default();
            row.cell(index - 1).ends_with(|c: char| c.is_ascii_digit())
                && thousands.len() == 3
                && thousands.parse::<u16>().is_ok()
        };
        let is_harmless = !self.header.may_end_empty && !(1..row.width).any(splits_a_number);
        if is_harmless {
            self.long.note(row.line);
        }
        is_harmless
    }

    pub fn note_if_short(&mut self, row: &Row) {
        if row.width < self.named_width {
            self.short.note(row.line);
        }
    }

    pub fn warnings(&self) -> Vec<String> {
        let warnings = [
            self.short.warning(
                "has too few cells, and is empty at its end.",
                "have too few cells, and are empty at their ends.",
            ),
            self.long.warning(
                "has an empty cell too many, which was left out.",
                "have empty cells too many, which were left out.",
            ),
            self.stray_quotes.warning(
                "has a stray quote, which was kept as text.",
                "have stray quotes, which were kept as text.",
            ),
            self.swallowing.warning(
                "has a quoted cell that seems to hold further rows.",
                "have quoted cells that seem to hold further rows.",
            ),
        ];
        warnings.into_iter().flatten().collect()
    }
}
