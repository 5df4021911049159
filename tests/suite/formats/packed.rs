//! Files in gzip, and workbooks.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use graphmorph::ErrorKind;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::*;

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// A workbook of the named sheets, each given as XML rows, with one shared string.
pub fn workbook(sheets: &[(&str, String)], shared: &str) -> Vec<u8> {
    const SCHEMA: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |item: &dyn Fn(usize) -> String| (0..sheets.len()).map(item).collect::<String>();
    let relation = |id, kind, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{SCHEMA}/{kind}" Target="{target}"/>"#)
    };
    let names = each(&|i| format!(r#"<sheet name="{}" sheetId="{i}" r:id="r{i}"/>"#, sheets[i].0));
    let relations = each(&|i| relation(i, "worksheet", &format!("worksheets/{i}.xml")));
    let mut parts = vec![
        ("[Content_Types].xml".to_owned(), "<Types/>".to_owned()),
        (
            "_rels/.rels".into(),
            format!(
                "<Relationships>{}</Relationships>",
                relation(0, "officeDocument", "xl/workbook.xml")
            ),
        ),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{SCHEMA}"><sheets>{names}</sheets></workbook>"#),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!("<Relationships>{relations}</Relationships>"),
        ),
        ("xl/sharedStrings.xml".into(), format!("<sst><si><t>{shared}</t></si></sst>")),
    ];
    for (index, (_, rows)) in sheets.iter().enumerate() {
        parts.push((
            format!("xl/worksheets/{index}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The XML of a table whose rows are divided by `/` and whose cells by `|`.
fn rows(table: &str) -> String {
    let row = |(number, row): (usize, &str)| {
        let cell = |(column, text)| {
            format!(r#"<c r="{column}{number}" t="inlineStr"><is><t>{text}</t></is></c>"#)
        };
        format!(
            r#"<row r="{number}">{}</row>"#,
            ('A'..).zip(row.split('|')).map(cell).collect::<String>()
        )
    };
    (1..).zip(table.split('/')).map(row).collect()
}

#[test]
fn gzip_goes_around_any_format() {
    let folder = tempfile::tempdir().unwrap();
    for (name, _) in hostile::SAMPLES {
        let path = folder.path().join(format!("{name}.gz"));
        std::fs::write(&path, gzip(&sample(name))).unwrap();
        let (packed, plain) =
            (formats::read(&path, &ReadOptions::default()).unwrap(), load(sample(name)));
        assert_eq!((packed.format, edges(&packed)), (plain.format, edges(&plain)));
    }
    assert_eq!(formats::files_in(folder.path()).unwrap().len(), hostile::SAMPLES.len());
    assert_eq!(edges(&load([gzip(b"a b\n"), gzip(b"b c\n")].concat())), "a-b b-c");
    assert_refused(&gzip(b"a b\nb c\n")[..20], "damaged");
}

#[test]
fn a_workbook_gives_the_sheet_that_holds_edges() {
    let edge_rows = rows("Our network//|Source|Target/|Smith, J.|New York/|#1|New York");
    let sheets = [
        ("People", rows("Id|Label/1|Ann")),
        ("Ties", edge_rows),
        ("Grid", rows("|a|b/a|0|1/b|1|0")),
    ];
    let bytes = workbook(&sheets, "");
    let loaded = load(&bytes);
    assert_eq!(edges(&loaded), "Smith, J.-New York #1-New York");
    assert_notice(&loaded, "of its 3 sheets, only `Ties` is read; --sheet picks another");
    assert_eq!(edges(&load_with(&bytes, &[("sheet", "grid")]).unwrap()), "a-b");
    assert!(
        load_with(&bytes, &[("sheet", "Tie")])
            .unwrap_err()
            .to_string()
            .contains("did you mean `Ties`")
    );
    assert_eq!(edges(&load(workbook(&[("S", rows("a,b/b,c"))], ""))), "a-b b-c");
    assert_refused(workbook(&[("S", rows("from|to//a|b/|c"))], ""), "line 4");
}

#[test]
fn the_limit_applies_to_what_is_unpacked() {
    let megabyte = "a".repeat(1 << 20);
    let shown_often = r#"<row><c t="s"><v>0</v></c></row>"#.repeat(513);
    for bytes in [
        gzip(megabyte.as_bytes()).repeat(513),
        workbook(&[("S", shown_often)], &megabyte),
        gzip(&b"a b\n".repeat(1 << 18)).repeat(20),
    ] {
        let error = formats::parse(&bytes, &ReadOptions::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    }
}
