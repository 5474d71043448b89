//! One run of a generator from a build script: where its files go, and what cargo is told.

mod includes;
mod modules;

use std::{
    env, fs, io,
    path::{Path, PathBuf},
    process,
};

use crate::{Diagnostic, Diagnostics, Generated, SourceFile, output::AlignedCode};

/// With a number, a folder in `OUT_DIR` for the user's code, whose files have the names of their specs.
const USER_CODE_FOLDER: &str = "flm";

/// The options that both generators' builders have.
#[derive(Clone, Debug)]
pub struct Job {
    pub spec: PathBuf,
    /// By default `OUT_DIR`.
    pub out_dir: Option<PathBuf>,
    /// What `include_spec!` calls the module; by default the spec's file name.
    pub name: Option<String>,
}

impl Job {
    pub fn new(spec: &Path) -> Self {
        Self { spec: spec.to_owned(), out_dir: None, name: None }
    }

    /// Generates and writes the module, and returns the warnings. In a build script it also tells
    /// cargo to watch the spec and the files that it names.
    pub fn run(
        &self,
        generate: impl FnOnce(&SourceFile) -> Result<(Generated, Diagnostics), Diagnostics>,
    ) -> Result<Diagnostics, Diagnostics> {
        watch(&self.spec);
        let outcome = generate(&SourceFile::read(&self.spec)?);
        let (Ok((_, diagnostics)) | Err(diagnostics)) = &outcome;
        diagnostics.dependencies().for_each(watch);
        let (generated, mut diagnostics) = outcome?;
        match self.write(&generated) {
            Ok(Ok(())) => {}
            Ok(Err(clash)) => diagnostics.push(clash),
            Err(cause) => diagnostics
                .push(Diagnostic::error(format!("cannot write the generated code: {cause}"))),
        }
        diagnostics.stop_on_errors()?;
        Ok(diagnostics)
    }

    /// The inner error is that another spec has the same name.
    fn write(&self, generated: &Generated) -> io::Result<Result<(), Diagnostic>> {
        let out_dir = self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        let out_dir = out_dir.ok_or_else(|| {
            io::Error::other("OUT_DIR is not set; call this from build.rs, or give `out_dir`")
        })?;
        let file_name = self.spec.file_name().unwrap_or_default().to_string_lossy();
        let name = self.name.as_deref().unwrap_or(&file_name);
        if Path::new(name).file_name() != Some(name.as_ref()) {
            return Err(io::Error::other(format!("the name {name:?} is not a file name")));
        }
        fs::create_dir_all(&out_dir)?;
        let out_dir = fs::canonicalize(out_dir.join("."))?;
        let is_own_folder = in_build_script() && is_in_cargos_folder(&out_dir);
        if let Err(clash) = modules::claim(&out_dir, is_own_folder, name, &self.spec)? {
            return Ok(Err(clash));
        }
        let mut module = format!("{}{file_name:?}.\n{}", modules::HEADER, generated.frames);
        for (number, page) in generated.aligned_user_code.iter().enumerate() {
            let folder = format!("{USER_CODE_FOLDER}{number}");
            module += &self.write_page(&out_dir, &folder, name, page)?;
        }
        module += &generated.machine;
        self.write_file(&out_dir.join(format!("{name}.rs")), &module).map(Ok)
    }

    /// Writes a file of the user's code, and returns the items that include it.
    ///
    /// rustc gets a file with the spec's name, to show in its messages. rust-analyzer loads only
    /// files that end in `.rs`, so it gets a copy. It sets `rust_analyzer` for the crates of the
    /// workspace, and `miri` for their dependencies too.
    fn write_page(
        &self,
        out_dir: &Path,
        folder: &str,
        name: &str,
        page: &AlignedCode,
    ) -> io::Result<String> {
        let for_rustc = match page.included_from.as_deref().and_then(Path::file_name) {
            // Several specs may include one file.
            Some(included) => format!("{folder}/{name}.d/{}", included.to_string_lossy()),
            None => format!("{folder}/{name}"),
        };
        let for_editor = format!("{for_rustc}.rs");
        let code_folder = out_dir.join(Path::new(&for_rustc).parent().unwrap_or(Path::new("")));
        fs::create_dir_all(&code_folder)?;
        let spec = std::path::absolute(page.included_from.as_ref().unwrap_or(&self.spec))?;
        let page = includes::anchored(&page.text, spec.parent().unwrap_or(&spec), &code_folder);
        self.write_file(&out_dir.join(&for_rustc), &page)?;
        self.write_file(&out_dir.join(&for_editor), &page)?;
        // rustc warns of `rust_analyzer` unless it is declared, which only a build script can do.
        let declares_cfg = in_build_script() && is_in_cargos_folder(out_dir);
        let in_editor = if declares_cfg { "any(rust_analyzer, miri)" } else { "miri" };
        let mut items = format!(
            "#[cfg(not({in_editor}))]\n::core::include!({for_rustc:?});\n\
             #[cfg({in_editor})]\n::core::include!({for_editor:?});\n"
        );
        if declares_cfg {
            println!("cargo::rustc-check-cfg=cfg(rust_analyzer)");
            // rust-analyzer looks for the references to a private item only in the files of modules.
            // It reads what it finds there as part of the `include!`.
            let path = out_dir.join(&for_editor);
            items += &format!("#[cfg(rust_analyzer)]\n#[path = {path:?}]\nmod yy_{folder};\n");
        }
        Ok(items)
    }

    fn write_file(&self, path: &Path, contents: &str) -> io::Result<()> {
        if fs::canonicalize(path).ok() == Some(fs::canonicalize(&self.spec)?) {
            return Err(io::Error::other("it would replace the spec; choose another `out_dir`"));
        }
        write_if_changed(path, contents)
    }
}

/// In a build script, tells cargo to run it again when the file changes.
fn watch(path: &Path) {
    // The script itself writes a spec in `OUT_DIR`, so cargo would always find that one changed.
    if in_build_script() && !is_in_cargos_folder(path) {
        // A line break in the path would start a directive of its own. Cargo takes a file that
        // does not exist as changed, so the script then merely runs every time.
        let path = path.display().to_string().replace(['\n', '\r'], "?");
        println!("cargo::rerun-if-changed={path}");
    }
}

/// Whether `path` is `OUT_DIR` or lies in it.
fn is_in_cargos_folder(path: &Path) -> bool {
    let out_dir = env::var_os("OUT_DIR").and_then(|folder| fs::canonicalize(folder).ok());
    out_dir.is_some_and(|folder| fs::canonicalize(path).is_ok_and(|path| path.starts_with(folder)))
}

fn in_build_script() -> bool {
    // Tests see `OUT_DIR` too, but only build scripts are told the host.
    env::var_os("OUT_DIR").is_some() && env::var_os("HOST").is_some()
}

/// Ends a build script's `build`: passes warnings on to cargo, and fails the build on errors.
pub fn tell_cargo(outcome: Result<Diagnostics, Diagnostics>) {
    match outcome {
        Ok(warnings) => {
            for line in warnings.to_string().lines() {
                println!("cargo::warning={}", line.strip_prefix("warning: ").unwrap_or(line));
            }
        }
        Err(diagnostics) => {
            eprint!("{diagnostics}");
            process::exit(1);
        }
    }
}

/// Replaces the file in one step, and leaves it and its time stamp alone if nothing would change.
pub fn write_if_changed(path: &Path, contents: &str) -> io::Result<()> {
    // Reading a device such as /dev/stdout could block.
    if path.is_file() && fs::read(path).is_ok_and(|old| old == contents.as_bytes()) {
        return Ok(());
    }
    flm_support::system::write_atomically(path, contents)
}
