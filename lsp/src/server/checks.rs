//! Keeps the published diagnostics in step with the documents.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Path, PathBuf},
    process::Command,
    sync::mpsc::Sender,
};

use lsp_types::{Diagnostic, PublishDiagnosticsParams, Range};

use super::{
    Event,
    job::{Job, JobId},
};
use crate::{
    cargo,
    diagnose::{self, Finding, Report},
    files::{Files, Root},
};

pub struct Checks {
    events: Sender<Event>,
    /// It is looked up once, since a newer version may take its place on the disk.
    own_program: PathBuf,
    specs: BTreeMap<Root, Check>,
    /// The build, and the spec whose saving started it.
    build: Option<(Job, PathBuf)>,
    of_rustc: Vec<(PathBuf, Diagnostic)>,
    /// The files whose diagnostics must be published again.
    changed: BTreeSet<PathBuf>,
}

#[derive(Default)]
struct Check {
    /// The last that was finished.
    report: Report,
    progress: Progress,
}

#[derive(Default)]
enum Progress {
    #[default]
    Due,
    Running(Job),
    Done,
}

impl Checks {
    pub fn new(events: Sender<Event>) -> Self {
        Self {
            events,
            own_program: std::env::current_exe().unwrap_or_else(|_| "flm-lsp".into()),
            specs: BTreeMap::new(),
            build: None,
            of_rustc: Vec::new(),
            changed: BTreeSet::new(),
        }
    }

    /// Cancels the checks that the file's new text outdates.
    pub fn note_change(&mut self, files: &Files, path: &Path) {
        let own_root = files.open.get(path).map(|it| &it.root);
        for (root, check) in &mut self.specs {
            // Until a check has finished, it is not known which files it reads.
            let may_read_it = matches!(check.progress, Progress::Running(_))
                || check.report.dependencies.iter().any(|it| it == path);
            if may_read_it || root.path == path || Some(root) == own_root {
                check.progress = Progress::Due;
            }
        }
    }

    /// Starts the checks that are due, and forgets the specs of which no part is open.
    pub fn start_due(&mut self, files: &Files) {
        self.specs.retain(|root, check| {
            let is_open = files.open.values().any(|it| it.root == *root);
            self.changed.extend(
                check.report.findings.iter().filter(|_| !is_open).map(|it| it.path.clone()),
            );
            is_open
        });
        for root in files.open.values().map(|it| it.root.clone()) {
            if !matches!(self.specs.entry(root.clone()).or_default().progress, Progress::Due) {
                continue;
            }
            let mut command = Command::new(&self.own_program);
            command.arg(diagnose::ARGUMENT);
            match Job::start(command, diagnose::task(&root, files), self.events.clone()) {
                Ok(job) => self.specs.entry(root).or_default().progress = Progress::Running(job),
                Err(cause) => self.set_report(files, &root, failure(&root, &cause)),
            }
        }
    }

    pub fn start_build(&mut self, spec: &Path) {
        self.build = None;
        let job = cargo::command(spec)
            .and_then(|it| Job::start(it, Vec::new(), self.events.clone()).ok());
        self.build = job.map(|job| (job, spec.to_owned()));
    }

    pub fn stop_building(&mut self) {
        self.build = None;
        self.set_of_rustc(Vec::new());
    }

    /// Takes the output of a job, unless that was cancelled.
    pub fn finish(&mut self, files: &Files, id: JobId, output: &str) {
        if let Some((_, spec)) = self.build.take_if(|(job, _)| job.id == id) {
            self.set_of_rustc(cargo::findings(&spec, output));
        }
        let is_its =
            |check: &Check| matches!(&check.progress, Progress::Running(job) if job.id == id);
        if let Some(root) =
            self.specs.iter().find(|(_, check)| is_its(check)).map(|(root, _)| root.clone())
        {
            let report = serde_json::from_str(output)
                .unwrap_or_else(|_| failure(&root, &"its process ended early"));
            self.set_report(files, &root, report);
        }
    }

    fn set_report(&mut self, files: &Files, root: &Root, report: Report) {
        let check = self.specs.entry(root.clone()).or_default();
        let findings = check.report.findings.iter().chain(&report.findings);
        self.changed.extend(findings.map(|it| it.path.clone()));
        self.changed.extend(
            files.open.iter().filter(|(_, it)| it.root == *root).map(|(path, _)| path.clone()),
        );
        *check = Check { report, progress: Progress::Done };
    }

    fn set_of_rustc(&mut self, findings: Vec<(PathBuf, Diagnostic)>) {
        self.changed.extend(self.of_rustc.iter().chain(&findings).map(|(path, _)| path.clone()));
        self.of_rustc = findings;
    }

    /// What there is to publish. A document waits for its check, so that its version is right.
    pub fn take_news(&mut self, files: &Files) -> Vec<PublishDiagnosticsParams> {
        let specs = &self.specs;
        let is_checked = |path: &PathBuf| {
            let check = files.open.get(path).and_then(|it| specs.get(&it.root));
            check.is_none_or(|it| matches!(it.progress, Progress::Done))
        };
        let news = self.changed.extract_if(.., is_checked).map(|path| {
            let own = specs
                .values()
                .flat_map(|it| &it.report.findings)
                .map(|it| (&it.path, &it.diagnostic));
            let all = own.chain(self.of_rustc.iter().map(|(path, diagnostic)| (path, diagnostic)));
            let diagnostics = all.filter(|it| *it.0 == path).map(|it| it.1.clone()).collect();
            PublishDiagnosticsParams::new(
                files.uri(&path),
                diagnostics,
                files.open.get(&path).map(|it| it.version),
            )
        });
        news.collect()
    }

    /// The findings that touch the range. Those of an older text are left out, since their fixes would be wrong.
    pub fn findings_at(&self, path: &Path, range: Range) -> impl Iterator<Item = &Finding> {
        let current = self.specs.values().filter(|it| matches!(it.progress, Progress::Done));
        current.flat_map(|it| &it.report.findings).filter(move |it| {
            it.path == path
                && it.diagnostic.range.start <= range.end
                && range.start <= it.diagnostic.range.end
        })
    }
}

fn failure(root: &Root, cause: &dyn std::fmt::Display) -> Report {
    let mut diagnostic = Diagnostic::new_simple(
        Range::default(),
        format!("flm-lsp could not check this spec: {cause}"),
    );
    diagnostic.source = Some("flm".to_owned());
    let findings = vec![Finding { path: root.path.clone(), diagnostic, fixes: Vec::new() }];
    Report { findings, dependencies: Vec::new() }
}
