//! Runs a process under a limit on processor time, which other load on the machine affects least.

use std::io::{self, Read};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::time::Duration;

pub struct Finished {
    /// `None` if the limit stopped it.
    pub output: Option<String>,
    /// User and system time.
    pub seconds: f64,
    /// The peak of resident memory.
    pub megabytes: f64,
}

/// The unit of `ru_maxrss`, in bytes.
const RSS_UNIT: f64 = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };

pub fn run(command: &mut Command, limit: Duration) -> io::Result<Finished> {
    let timer = libc::itimerval {
        it_interval: libc::timeval { tv_sec: 0, tv_usec: 0 },
        it_value: libc::timeval {
            tv_sec: limit.as_secs() as _,
            tv_usec: limit.subsec_micros() as _,
        },
    };
    // SAFETY: between fork and exec the closure makes one system call and allocates nothing.
    // The timer outlives exec, and its signal ends the process.
    unsafe {
        command.pre_exec(move || {
            match libc::setitimer(libc::ITIMER_PROF, &timer, std::ptr::null_mut()) {
                0 => Ok(()),
                _ => Err(io::Error::last_os_error()),
            }
        });
    }
    let mut child =
        command.stdin(Stdio::null()).stderr(Stdio::null()).stdout(Stdio::piped()).spawn()?;
    let mut output = String::new();
    child.stdout.take().expect("it is piped").read_to_string(&mut output)?;

    let mut status = 0;
    // SAFETY: `rusage` is plain numbers, both pointers are valid, and nobody else waits for `child`.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        if libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage) < 0 {
            return Err(io::Error::last_os_error());
        }
        usage
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let seconds = seconds(usage.ru_utime) + seconds(usage.ru_stime);
    let stopped = libc::WIFSIGNALED(status) && libc::WTERMSIG(status) == libc::SIGPROF;
    Ok(Finished {
        output: (!stopped && seconds <= limit.as_secs_f64()).then_some(output),
        seconds,
        megabytes: usage.ru_maxrss as f64 * RSS_UNIT / 1e6,
    })
}
