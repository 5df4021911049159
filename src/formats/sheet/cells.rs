//! What the text of a cell stands for.

/// A column's name without letter case, spaces or punctuation.
pub(in crate::formats) fn column_key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether `cell` is a whole number, perhaps written as a float.
pub(in crate::formats) fn is_whole(cell: &str) -> bool {
    let digits = cell.strip_prefix('-').unwrap_or(cell);
    !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit())
        || whole_number_id(cell).is_some()
}

/// Whether `cells` count up in steps of one, from 0 or from 1.
pub(in crate::formats) fn counts_up<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let number =
        |cell: &str| whole_number_id(cell).as_deref().unwrap_or(cell).parse::<usize>().ok();
    let mut numbers = cells.map(number);
    let Some(Some(first @ 0..=1)) = numbers.next() else { return false };
    numbers.zip(first + 1..).all(|(number, expected)| number == Some(expected))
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
