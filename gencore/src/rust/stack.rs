//! A stack that is deep enough for syn, which recurses.

/// An unoptimised syn takes up to some 40 kB of stack per level. Untouched pages cost nothing.
const STACK_BYTES: usize = 256 << 20;

/// Runs `work` on a stack that is deep enough for any fragment that `nesting` accepts.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let mut work = Some(work);
    let mut result = None;
    run_deep(&mut || result = work.take().map(|work| work()));
    result.expect("the work runs once")
}

/// Not generic, so that the code for threads is compiled once.
fn run_deep(run: &mut (dyn FnMut() + Send)) {
    let joined = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        thread.spawn_scoped(scope, &mut *run).map(|thread| thread.join())
    });
    match joined {
        Ok(Ok(())) => {}
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        // Without threads or address space, ordinary specs still fit the caller's stack.
        Err(_) => run(),
    }
}
