//! Reads a source file as rustc does.

use std::fs;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use iis_protocol_workbench::file::File;

/// The longest text that is read. It keeps an endless device from filling memory.
const MOST_BYTES: u64 = 16 << 20;

/// The file at `path`, or a message.
pub fn file(path: &Path) -> Result<Arc<File>, String> {
    let name = path.display().to_string();
    if path.is_dir() {
        return Err(format!("`{name}` is a directory: name a Rust file in it"));
    }
    let text = fs::File::open(path).map_err(|error| error.to_string()).and_then(text);
    let text = text.map_err(|why| format!("cannot read `{name}`: {why}"))?;
    Ok(File::new(name, &text))
}

/// All of `reader`, without a byte-order mark or the CR of a CRLF; or why it is not UTF-8 text.
pub fn text(reader: impl Read) -> Result<String, String> {
    let mut bytes = Vec::new();
    reader.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    if bytes.len() as u64 > MOST_BYTES {
        return Err(format!("it is longer than the limit of {} MiB", MOST_BYTES >> 20));
    }
    if let Some(encoding) = wide_encoding(&bytes) {
        return Err(format!("it is in {encoding}: save it as UTF-8"));
    }
    let text = str::from_utf8(&bytes).map_err(|error| {
        let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
        format!("line {line} is not valid UTF-8: save it as UTF-8")
    })?;
    if text.contains('\r') && !text.contains('\n') {
        // To Rust that is one line, and the first comment would swallow the rest.
        return Err("its lines end in CR alone: save it with LF or CRLF".into());
    }
    Ok(text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n"))
}

/// The encoding that a byte-order mark, or the zeros beside the first characters, give away.
fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, _, 0, ..] | [0, _, 0, _, ..] => Some("UTF-16"),
        _ => None,
    }
}
