//! The expansion of the paper's renaming, kept where it can be read beside Algorithm 5.
//!
//! `SNAPSHOTS=overwrite` writes it anew.

use std::{env, fs};

use iis_protocol_tests::definitions::{example, expansion};

#[test]
fn renaming_expands_to_its_snapshot() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/snapshots/renaming.rs");
    let expansion = expansion(&example("renaming")).unwrap();
    if env::var_os("SNAPSHOTS").is_some_and(|value| value == "overwrite") {
        fs::write(path, &expansion).unwrap();
    }
    assert_eq!(fs::read_to_string(path).unwrap(), expansion);
}
