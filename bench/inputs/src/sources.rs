//! Finds files in crates and in Debian's packages. One that cannot be had ends the run, since the
//! means would be others without it.

use std::{
    env,
    error::Error,
    fmt::Display,
    fs,
    path::{Path, PathBuf},
    process::{self, Command},
    sync::LazyLock,
};

use serde_json::Value;

/// Ends the run, because an input cannot be had.
pub fn fail(cause: impl Display) -> ! {
    eprintln!("error: {cause}");
    process::exit(1)
}

/// `PACKAGE/PATH` among the packages that `fetch-inputs` has unpacked under the target folder.
pub fn debian(path: &str) -> PathBuf {
    let program = env::current_exe().unwrap_or_else(|cause| fail(cause));
    let mut places = program.ancestors().skip(1).map(|folder| folder.join("inputs").join(path));
    let found = places.find(|place| place.exists());
    found.unwrap_or_else(|| fail(format!("cannot find {path}; run bench/fetch-inputs")))
}

/// Where cargo keeps a crate that `Cargo.toml` pins.
pub fn pinned_crate(name: &str, version: &str) -> PathBuf {
    static METADATA: LazyLock<Value> = LazyLock::new(|| metadata().unwrap_or_else(|it| fail(it)));
    let mut packages = METADATA["packages"].as_array().into_iter().flatten();
    let folder = packages
        .find(|package| package["name"] == name && package["version"] == version)
        .and_then(|package| Path::new(package["manifest_path"].as_str()?).parent());
    folder.unwrap_or_else(|| fail(format!("cargo does not list {name} {version}"))).to_owned()
}

fn metadata() -> Result<Value, Box<dyn Error>> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(serde_json::from_slice(&output.stdout)?)
}

pub fn read(file: &Path) -> String {
    fs::read_to_string(file).unwrap_or_else(|cause| fail(format!("{}: {cause}", file.display())))
}

/// The text of each file under `folder` with this extension, in the order of their paths. Links
/// are not followed, since they would repeat files.
pub fn read_all(folder: &Path, extension: &str) -> Vec<String> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let entries = entries.unwrap_or_else(|cause| fail(format!("{}: {cause}", folder.display())));
    let mut paths: Vec<_> = entries.iter().map(fs::DirEntry::path).collect();
    paths.sort();
    let mut texts = Vec::new();
    for path in paths.iter().filter(|path| !path.is_symlink()) {
        if path.is_dir() {
            texts.extend(read_all(path, extension));
        } else if path.extension().is_some_and(|it| it == extension) {
            texts.push(read(path));
        }
    }
    texts
}
