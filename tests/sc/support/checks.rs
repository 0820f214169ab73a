//! What must hold of every refusal.

use super::*;

const REQUIREMENTS: [&str; 2] = [
    include_str!("../../../certification/requirements/high-level.sdoc"),
    include_str!("../../../certification/requirements/derived.sdoc"),
];

/// The one diagnostic since the last was taken, once its form is checked.
#[track_caller]
pub fn only_diagnostic(error: u32) -> Diagnostic {
    let [diagnostic] = take_diagnostics().try_into().expect("exactly one diagnostic");
    let Diagnostic { command, requirement, message, .. } = &diagnostic;
    let name = match error {
        NO_ERROR => "ignored",
        INVALID_ENUM => "GL_INVALID_ENUM",
        INVALID_VALUE => "GL_INVALID_VALUE",
        INVALID_OPERATION => "GL_INVALID_OPERATION",
        STACK_OVERFLOW => "GL_STACK_OVERFLOW",
        STACK_UNDERFLOW => "GL_STACK_UNDERFLOW",
        _ => "GL_OUT_OF_MEMORY",
    };
    assert_eq!(diagnostic.error, error, "{message}");
    let reason = message.strip_prefix(&format!("{command}: {name}: "));
    let reason = reason.and_then(|rest| rest.strip_suffix(&format!(" [{requirement}]")));
    assert!(reason.is_some_and(|reason| reason.len() > 10 && !reason.contains('\n')), "{message}");
    let uid = format!("UID: {requirement}\n");
    assert!(REQUIREMENTS.iter().any(|document| document.contains(&uid)), "{message}");
    diagnostic
}

/// Checks that `command` raises `error` once, and explains it.
#[track_caller]
pub fn raises(error: u32, command: impl FnOnce()) -> Diagnostic {
    take_diagnostics();
    command();
    assert_eq!([glGetError(), glGetError()], [error, NO_ERROR], "{:?}", take_diagnostics());
    only_diagnostic(error)
}

/// Checks also that it changes no state, and that the host hears nothing of it.
#[track_caller]
pub fn refused(error: u32, command: impl FnOnce()) -> Diagnostic {
    assert_eq!(glGetError(), NO_ERROR, "an earlier error: {:?}", take_diagnostics());
    let before = state::snapshot();
    glFlush();
    host::take_calls();
    let diagnostic = raises(error, command);
    assert_eq!(host::take_calls(), [], "{}", diagnostic.message);
    assert_eq!(before.changes(&state::snapshot()), [""; 0], "{}", diagnostic.message);
    diagnostic
}

/// Checks that `command` raises no error and gives no diagnostic.
#[track_caller]
pub fn accepted(command: impl FnOnce()) {
    take_diagnostics();
    command();
    assert_eq!((glGetError(), take_diagnostics()), (NO_ERROR, vec![]));
}

/// Gives `command` every 16-bit value, and each legal one with a high bit added. Exactly the
/// `legal` ones must be free of `error`, and the others must change no state.
#[track_caller]
pub fn sweep_for(error: u32, legal: &[u32], command: impl Fn(u32)) {
    listen(false);
    let before = state::snapshot();
    let wide = legal.iter().flat_map(|token| [token | 1 << 16, token | 1 << 31]);
    for token in (0..=0xFFFF).filter(|token| !legal.contains(token)).chain(wide) {
        command(token);
        assert_eq!(glGetError(), error, "{token:#06x} is not in SC");
    }
    assert_eq!(before.changes(&state::snapshot()), [""; 0]);
    listen(true);
    for &token in legal {
        command(token);
        assert_eq!(glGetError(), NO_ERROR, "{token:#06x} is in SC: {:?}", take_diagnostics());
    }
    refused(error, || command(0xFFFF));
}

#[track_caller]
pub fn sweep(legal: &[u32], command: impl Fn(u32)) {
    sweep_for(INVALID_ENUM, legal, command);
}

/// Sweeps a command that sets the variable `name` to its token.
#[track_caller]
pub fn sweep_setter(legal: &[u32], name: u32, command: impl Fn(u32)) {
    sweep(legal, &command);
    for &token in legal {
        command(token);
        assert_eq!(integer(name) as u32, token);
    }
}

/// Sweeps a query, which must write something exactly when it is accepted.
#[track_caller]
pub fn sweep_query<T: Output>(legal: &[u32], query: impl Fn(u32, &mut [T; 20])) {
    sweep(legal, |token| {
        let wrote = !written(|out| query(token, out)).is_empty();
        assert_eq!(wrote, legal.contains(&token), "output for {token:#06x}");
    });
}
