//! What an error offers a program that embeds the library.

use std::error::Error as _;
use std::io;
use std::path::Path;

use graphmorph::{Error, ErrorKind, formats};

#[test]
fn a_clone_of_an_error_exposes_what_the_system_said() {
    let error = formats::read(Path::new("no/such.geg"), &Default::default()).unwrap_err();
    let clone = error.clone();
    drop(error);
    let source = clone.source().unwrap().downcast_ref::<io::Error>().unwrap();
    assert_eq!(source.kind(), io::ErrorKind::NotFound);
}

#[test]
fn advice_can_name_keywords_and_functions() {
    for (flags, keywords) in [
        ("add --force to replace it", "add force=True to replace it"),
        ("give --header no", "give header=False"),
        ("or --input-format edge-list.", "or input_format=\"edge-list\"."),
        (
            "try --effort 4, `--size free` or --no-render",
            "try effort=4, `size=\"free\"` or render=False",
        ),
        ("give --data a clone, or raise --plugin-timeout", "give data a clone, or raise timeout"),
        ("first run `graphmorph layout x --out y`", "first run `graphmorph.layout()`"),
        ("as `xmllint --noent` does for a--b -- ok", "as `xmllint --noent` does for a--b -- ok"),
    ] {
        let error = Error::new(ErrorKind::Input, "bad").in_file("--a.geg").advise(flags);
        assert_eq!(error.with_keywords().to_string(), format!("--a.geg: bad\n  help: {keywords}"));
    }
}
