//! Converts between the protocol's URIs and paths.

use std::path::{Component, Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub fn of_path(path: &Path) -> Uri {
    let mut text = normal(path).to_string_lossy().into_owned();
    if cfg!(windows) {
        text = text.replace('\\', "/");
    }
    let text = format!("file:///{}", utf8_percent_encode(text.trim_start_matches('/'), ESCAPED));
    text.parse().expect("all but letters, digits and a few marks is escaped")
}

/// A document that is no file, such as `untitled:1`, has its whole URI as its path.
pub fn to_path(uri: &Uri) -> PathBuf {
    if !uri.scheme().is_some_and(|scheme| scheme.eq_lowercase("file")) {
        return uri.as_str().into();
    }
    let path = percent_decode_str(uri.path().as_str()).decode_utf8_lossy();
    // A drive letter has a slash before it.
    normal(Path::new(if cfg!(windows) { path.trim_start_matches('/') } else { &path }))
}

/// The path without `.` and `..`, as an editor would name the file.
pub fn normal(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => drop(normal.pop()),
            _ => normal.push(component),
        }
    }
    normal
}
