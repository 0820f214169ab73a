//! Runs a program as if nothing stood between it and whoever started `glsc`.

use std::ffi::c_int;
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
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

/// Why the kernel would not run this compiled file. Left to itself, `execvp` would have the shell
/// read it as a script.
pub fn foreign(program: &Path) -> Option<io::Error> {
    let machine = |path: &Path| {
        let mut head = [0; 20];
        File::open(path).ok()?.read_exact(&mut head).ok()?;
        head.starts_with(b"\x7FELF").then(|| [head[18], head[19]])
    };
    let is_path = program.components().count() > 1 && program.is_file();
    let theirs = is_path.then(|| machine(program)).flatten()?;
    // A 64-bit kernel runs the programs of i386 or ARM, and an emulator may be registered for others.
    let emulators = fs::read_dir("/proc/sys/fs/binfmt_misc").into_iter().flatten().flatten();
    let mut rules = emulators.filter_map(|it| fs::read_to_string(it.path()).ok());
    // A rule gives the start of its files in hexadecimal, and the machine is at byte 18.
    let is_for = |rule: &str| {
        let code = rule.split_once("magic 7f454c46").and_then(|it| it.1.get(28..32));
        code == Some(&format!("{:04x}", u16::from_be_bytes(theirs)))
    };
    let runs = match (machine("/proc/self/exe".as_ref())?, theirs) {
        ([62, 0], [3, 0]) | ([183, 0], [40, 0]) => true,
        (ours, _) => ours == theirs || rules.any(|rule| is_for(&rule)),
    };
    let cause = "it is built for another processor; build it for this one, or try glsc check";
    (!runs).then(|| io::Error::other(cause))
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
