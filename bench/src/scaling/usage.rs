//! What this process has used, which other work on the machine hardly changes.

use std::{fs, time::Duration};

use nix::{
    sys::resource::{UsageWho, getrusage},
    time::ClockId,
};

use crate::Result;

/// The CPU time of this thread and of the child processes that have been waited for.
pub fn cpu_time() -> Result<Duration> {
    let children = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    let children = children.user_time() + children.system_time();
    let children = Duration::from_secs(children.tv_sec().try_into()?)
        + Duration::from_micros(children.tv_usec().try_into()?);
    Ok(children + ClockId::CLOCK_THREAD_CPUTIME_ID.now()?.into())
}

/// The largest resident size so far, in bytes. That of `getrusage` would include `cargo run`'s.
pub fn peak_memory() -> Result<u64> {
    let status = fs::read_to_string("/proc/self/status")
        .map_err(|cause| format!("measuring memory needs Linux's /proc: {cause}"))?;
    let kibibytes = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"))
        .ok_or("/proc/self/status has no VmHWM")?;
    Ok(kibibytes.trim().parse::<u64>()? * 1024)
}
