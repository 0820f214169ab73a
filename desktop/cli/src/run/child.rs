//! Runs a program as if nothing stood between it and whoever started `glsc`.

use std::ffi::c_int;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{self, Command, ExitCode, ExitStatus};
use std::{io, mem, ptr};

/// Job control acts on `glsc` itself, and faults are its own.
const KEPT: [c_int; 9] = [
    libc::SIGTSTP,
    libc::SIGTTIN,
    libc::SIGTTOU,
    libc::SIGCONT,
    libc::SIGBUS,
    libc::SIGFPE,
    libc::SIGILL,
    libc::SIGSEGV,
    libc::SIGTRAP,
];

/// Has the kernel send `signal` to the child if `glsc` is killed.
pub fn tie(command: &mut Command, signal: c_int) -> &mut Command {
    let parent = process::id().cast_signed();
    // SAFETY: the closure makes only system calls.
    unsafe {
        command.pre_exec(move || {
            libc::prctl(libc::PR_SET_PDEATHSIG, signal as libc::c_ulong);
            if libc::getppid() != parent {
                libc::raise(libc::SIGKILL);
            }
            Ok(())
        })
    }
}

/// Runs the program to its end, and passes on each signal that another process sends.
pub fn run(program: &mut Command) -> io::Result<ExitStatus> {
    // SAFETY: the sets and `info` are valid as zeros, and the closure makes only system calls.
    unsafe {
        let [mut passed, mut before]: [libc::sigset_t; 2] = mem::zeroed();
        libc::sigfillset(&mut passed);
        for signal in KEPT {
            libc::sigdelset(&mut passed, signal);
        }
        libc::sigprocmask(libc::SIG_BLOCK, &passed, &mut before);
        // If it is ignored the kernel keeps no status to wait for.
        let on_child = libc::signal(libc::SIGCHLD, libc::SIG_DFL);
        program.pre_exec(move || {
            libc::signal(libc::SIGCHLD, on_child);
            libc::sigprocmask(libc::SIG_SETMASK, &before, ptr::null_mut());
            Ok(())
        });
        let mut child = tie(program, libc::SIGKILL).spawn()?;
        let id = child.id().cast_signed();
        loop {
            if let Some(status) = child.try_wait()? {
                return Ok(status);
            }
            let mut info: libc::siginfo_t = mem::zeroed();
            let signal = libc::sigwaitinfo(&passed, &mut info);
            // A terminal signals the whole group, so the program has had those already.
            let from_terminal = info.si_code == libc::SI_KERNEL
                && [libc::SIGINT, libc::SIGQUIT, libc::SIGWINCH].contains(&signal);
            if signal > 0 && signal != libc::SIGCHLD && !from_terminal && info.si_pid() != id {
                libc::kill(id, signal);
            }
        }
    }
}

/// Ends as the program did: by the same signal, or with the same status.
pub fn pass_on(status: ExitStatus) -> ExitCode {
    let Some(signal) = status.signal() else {
        return (status.code().unwrap_or(1) as u8).into();
    };
    // SAFETY: the set is valid as zeros. The program has left its core, which ours must not replace.
    unsafe {
        let mut only: libc::sigset_t = mem::zeroed();
        libc::sigaddset(&mut only, signal);
        libc::prctl(libc::PR_SET_DUMPABLE, 0 as libc::c_ulong);
        libc::signal(signal, libc::SIG_DFL);
        libc::sigprocmask(libc::SIG_UNBLOCK, &only, ptr::null_mut());
        libc::raise(signal);
    }
    (128 + signal as u8).into()
}
