//! A git repository of the working tree as it is now, committed or not.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use crate::{Consumer, checkout, run};

/// The repository, which cargo has already fetched.
///
/// The same files give the same URL and commit, so a second run of the tests compiles flm no more.
pub struct Repository {
    scratch: PathBuf,
}

impl Repository {
    /// Makes the repository under `scratch`, or gives `None` if git is not installed.
    pub fn of_working_tree(scratch: &Path) -> Option<Self> {
        Command::new("git").arg("--version").output().ok()?;
        let repository = Self { scratch: scratch.join("consumer") };
        if repository.path().exists() {
            fs::remove_dir_all(repository.path()).unwrap();
        }
        fs::create_dir_all(repository.path()).unwrap();
        repository.git(&["init"]);
        repository.git(&["add", "--all"]);
        repository.git(&["commit", "--message", "Working tree"]);
        repository.fetch();
        Some(repository)
    }

    /// The manifest line that takes `package` from here.
    pub(crate) fn dependency(&self, package: &str) -> String {
        let path = self.path().display().to_string().replace('\\', "/");
        let url = format!("file:///{}", path.trim_start_matches('/'));
        format!("{package} = {{ git = {url:?} }}\n")
    }

    /// The target directory of all consumers, which outlives the tests.
    pub(crate) fn target(&self) -> PathBuf {
        self.scratch.join("target")
    }

    fn path(&self) -> PathBuf {
        self.scratch.join("flm.git")
    }

    /// Offline, cargo refuses even a `file:` URL that it has not fetched. So it fetches this one
    /// for a crate that needs only flm-support, and therefore no registry.
    fn fetch(&self) {
        let fetcher = Consumer::empty(self);
        fetcher.write_manifest("fetcher", "2024", &self.dependency("flm-support"));
        fetcher.write("src/lib.rs", "");
        run(fetcher.command().env("CARGO_NET_OFFLINE", "false").arg("fetch")).success();
    }

    /// Runs git with none of the user's settings, and with no effect on the checkout's own `.git`.
    fn git(&self, arguments: &[&str]) {
        let mut git = Command::new("git");
        for (name, _) in env::vars_os() {
            if name.as_encoded_bytes().starts_with(b"GIT_") {
                git.env_remove(name);
            }
        }
        for role in ["AUTHOR", "COMMITTER"] {
            git.env(format!("GIT_{role}_NAME"), "flm")
                .env(format!("GIT_{role}_EMAIL"), "flm@example.invalid")
                .env(format!("GIT_{role}_DATE"), "2000-01-01T00:00:00Z");
        }
        git.current_dir(checkout())
            .env("GIT_DIR", self.path())
            .env("GIT_WORK_TREE", checkout())
            .env("GIT_CONFIG_GLOBAL", self.scratch.join("no-config"))
            .env("GIT_CONFIG_NOSYSTEM", "1");
        run(git.args(arguments)).success();
    }
}
