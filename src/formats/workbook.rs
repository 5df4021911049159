//! Excel's .xlsx workbooks. A sheet becomes text with a line for each row, and is read as any table.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::unpack::{self, damaged};
use super::{limits, quoted};
use crate::error::{Error, Result};

/// The size of a sheet in Excel.
const MOST_ROWS: u32 = 1 << 20;
const MOST_COLUMNS: u32 = 1 << 14;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The sheet called `wanted`, else the first that `fits`, else the first that has cells. If that
/// was a choice, a notice comes with it.
pub(super) fn sheet_text(
    bytes: &[u8],
    wanted: Option<&str>,
    fits: fn(&str) -> bool,
) -> Result<(String, Option<String>)> {
    check_archive(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    let names: Vec<String> = sheets.into_iter().map(|sheet| sheet.name).collect();
    if let Some(wanted) = wanted {
        let name = names.iter().find(|name| name.to_lowercase() == wanted.to_lowercase());
        let name = name.ok_or_else(|| Error::unknown("sheet", wanted, &names))?;
        return Ok((text_of(&mut workbook, name, &mut 0)?, None));
    }
    let (mut chosen, mut spent) = (None, 0);
    for name in &names {
        let text = text_of(&mut workbook, name, &mut spent)?;
        let fitting = fits(&text);
        if fitting || chosen.is_none() && !text.trim().is_empty() {
            chosen = Some((name, text));
        }
        if fitting {
            break;
        }
    }
    let Some((name, text)) = chosen else { return Ok((String::new(), None)) };
    let notice = format!("of its {} sheets, only {} is read", names.len(), quoted(name));
    Ok((text, (names.len() > 1).then_some(notice)))
}

/// Refuses an archive that is no workbook, or that unpacks to more than the limit.
fn check_archive(bytes: &[u8]) -> Result<()> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let has = |name: &str| archive.index_for_name(name).is_some();
    let (what, advice) = if has("[Content_Types].xml") && has("xl/workbook.xml") {
        let mut entries = 0..archive.len();
        let add =
            |size, index| unpack::unpacked_size(archive.by_index(index).map_err(damaged)?, size);
        return entries.try_fold(0, add).map(drop);
    } else if has("content.xml") || has("xl/workbook.bin") {
        ("an .ods or .xlsb workbook", unpack::SAVE_AS_XLSX)
    } else if has("Project_xml") {
        ("a Gephi project", unpack::EXPORT)
    } else {
        ("a zip archive, not an .xlsx workbook", unpack::UNPACK)
    };
    Err(Error::input(format!("it is {what}")).advise(advice))
}

/// Cells are taken one by one, since a few far apart would make a huge grid. A string may be stored
/// once and shown in many cells, so the text counts against the limit too, on top of `spent`.
fn text_of(workbook: &mut Workbook, name: &str, spent: &mut u64) -> Result<String> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let (mut text, mut cursor) = (String::new(), (0, 0));
    let (mut first_free, mut one_column) = ((0, 0), true);
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let ((row, column), value) = (cell.get_position(), shown(cell.get_value()));
        if value.trim().is_empty() {
            continue;
        }
        if (row, column) < first_free || row >= MOST_ROWS || column >= MOST_COLUMNS {
            return Err(Error::input(format!(
                "the cells of sheet {} are out of order",
                quoted(name)
            ))
            .advise("open it in a spreadsheet program and save it again"));
        }
        let tabs = column - if row == cursor.0 { cursor.1 } else { 0 };
        let value =
            if is_plain(&value) { value } else { format!("\"{}\"", value.replace('"', "\"\"")) };
        *spent += u64::from(row - cursor.0 + tabs) + value.len() as u64;
        limits::check_unpacked_size(*spent)?;
        text.extend(std::iter::repeat_n('\n', (row - cursor.0) as usize));
        text.extend(std::iter::repeat_n('\t', tabs as usize));
        text.push_str(&value);
        (cursor, first_free) = ((row, column), (row, column + 1));
        one_column &= column == 0;
    }
    // Text that was pasted into the first column still has its own delimiters.
    Ok(if one_column { text.lines().map(|line| unquoted(line) + "\n").collect() } else { text })
}

fn is_plain(value: &str) -> bool {
    value.starts_with("# ") && !value.contains('\n')
        || !value.contains([' ', '\t', '\n', '\r', ',', ';', '|', '"', '#', '%', '(', '[', '{'])
}

fn unquoted(line: &str) -> String {
    let inner = line.strip_prefix('"').and_then(|line| line.strip_suffix('"'));
    inner.map_or_else(|| line.to_owned(), |inner| inner.replace("\"\"", "\""))
}

fn shown(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::SharedString(text) => text.trim().to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.trim().to_owned()
        }
        // Excel's calendar ends with the year 9999.
        DataRef::DateTime(time)
            if time.is_datetime() && (1.0..2_958_466.0).contains(&time.as_f64()) =>
        {
            match time.to_ymd_hms_milli() {
                (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
                (year, month, day, hour, minute, second, _) => {
                    format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
                }
            }
        }
        DataRef::DateTime(time) => time.as_f64().to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}
