/// `words` for a cell of a CSV file: with an apostrophe before them if a spreadsheet would take them for a formula.
///
/// ```
/// assert_eq!(offcut_io::spreadsheet_text("=A1"), "'=A1");
/// assert_eq!(offcut_io::spreadsheet_text("plate-2"), "plate-2");
/// ```
pub fn spreadsheet_text(words: &str) -> String {
    if words.starts_with(['\t', '\r']) || words.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{words}")
    } else {
        words.into()
    }
}
