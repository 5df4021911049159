//! What the text of a cell stands for.

/// A column's name without letter case, spaces or punctuation.
pub(in crate::formats) fn column_key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The id that `cell` stands for, if it is a whole number written as a float, such as `1.12e+02`.
pub(in crate::formats) fn whole_number_id(cell: &str) -> Option<String> {
    // Beyond this, neighbouring ids would round to the same float.
    const LARGEST: f64 = (1_u64 << 53) as f64;
    if !cell.contains(['.', ',', 'e', 'E']) {
        return None;
    }
    let number: f64 = cell.replace(',', ".").parse().ok()?;
    (number.fract() == 0.0 && number.abs() < LARGEST).then(|| (number as i64).to_string())
}

/// `cell` without the apostrophe that keeps a spreadsheet from running it as a formula.
pub(in crate::formats) fn unguarded(cell: &str) -> &str {
    let text = cell.trim_start_matches('\'');
    let formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    cell.strip_prefix('\'').filter(|_| formula).unwrap_or(cell)
}
