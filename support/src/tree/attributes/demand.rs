//! Finds an order for the equations of one tree, where the grammar has no fixed one.
//!
//! To run a task, first run the tasks that define what it reads. The tasks that wait for others form
//! a stack on the heap, and to meet one of them again is to have found a cycle.

use alloc::{vec, vec::Vec};

use super::Node;

/// An equation or a check at one node.
struct Task {
    statement: u32,
    branch: u32,
    /// Its reads in [`Demand::reads`] that are not known to have a value.
    reads: core::ops::Range<usize>,
    progress: Progress,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Untouched,
    Waiting,
    Done,
    /// It lies on a cycle, or needs a value that does.
    Failed,
}

pub struct Demand {
    width: usize,
    tasks: Vec<Task>,
    /// The instances that the tasks read, one task after the other.
    reads: Vec<usize>,
    /// For each instance, the task that defines it.
    definers: Vec<usize>,
    waiting: Vec<usize>,
    /// The tasks before this have been started.
    started: usize,
    cycles: Vec<(u32, u32)>,
}

impl Demand {
    /// For a tree whose nodes have `width` columns of attributes.
    pub fn new<K, S: ?Sized>(root: Node<'_, K, S>, width: usize) -> Self {
        Self {
            width,
            tasks: Vec::new(),
            reads: Vec::new(),
            definers: vec![0; root.store().branches.len() * width],
            waiting: Vec::new(),
            started: 0,
            cycles: Vec::new(),
        }
    }

    /// Adds a task, which the calls up to the next one describe.
    #[inline]
    pub fn task<K, S: ?Sized>(&mut self, statement: u32, node: Node<'_, K, S>) {
        let reads = self.reads.len()..self.reads.len();
        let branch = node.branch_number();
        self.tasks.push(Task { statement, branch, reads, progress: Progress::Untouched });
    }

    #[inline]
    pub fn defines<K, S: ?Sized>(&mut self, node: Node<'_, K, S>, column: usize) {
        self.definers[node.branch_number() as usize * self.width + column] = self.tasks.len() - 1;
    }

    #[inline]
    pub fn reads<K, S: ?Sized>(&mut self, node: Node<'_, K, S>, column: usize) {
        self.reads.push(node.branch_number() as usize * self.width + column);
        let last = self.tasks.len() - 1;
        self.tasks[last].reads.end += 1;
    }

    /// The statement and the branch of the next task to run, all of whose inputs have a value.
    pub fn next_ready(&mut self) -> Option<(u32, u32)> {
        loop {
            let Some(&top) = self.waiting.last() else {
                let next = self.started;
                self.started += 1;
                if self.tasks.get(next)?.progress == Progress::Untouched {
                    self.start(next);
                }
                continue;
            };
            let Some(read) = self.tasks[top].reads.next() else {
                self.waiting.pop();
                self.tasks[top].progress = Progress::Done;
                return Some((self.tasks[top].statement, self.tasks[top].branch));
            };
            let definer = self.definers[self.reads[read]];
            match self.tasks[definer].progress {
                Progress::Done => {}
                Progress::Untouched => self.start(definer),
                Progress::Waiting => {
                    self.cycles.push((self.tasks[definer].statement, self.tasks[definer].branch));
                    self.fail();
                }
                Progress::Failed => self.fail(),
            }
        }
    }

    /// The statement and the branch of one task on each cycle that was found.
    pub fn cycles(&self) -> &[(u32, u32)] {
        &self.cycles
    }

    fn start(&mut self, task: usize) {
        self.tasks[task].progress = Progress::Waiting;
        self.waiting.push(task);
    }

    fn fail(&mut self) {
        for task in self.waiting.drain(..) {
            self.tasks[task].progress = Progress::Failed;
        }
    }
}
