//! What the layer asks of a host, and what it does with the host's errors.

use std::collections::HashSet;

use crate::support::*;

/// @relation(DR-HOST-FUNCTIONS, scope=function)
#[test]
fn every_command_runs_on_a_bare_host() {
    let _sc = Setup::new().host(Host::bare()).canvas();
    commands::define_called_lists();
    state::CAPABILITIES.into_iter().for_each(glEnable);
    parameter(TEXTURE_WRAP_S, CLAMP_TO_EDGE);
    for command in commands::ALL {
        (command.call)();
        if command.class != commands::Class::Bracket {
            rect(0, 0, 1, 1);
            state::snapshot();
        }
    }
    glFinish();
    assert_eq!(host::take_faults(), [""; 0]);
}

/// @relation(DR-HOST-FUNCTIONS, DR-STATUS, scope=function)
#[test]
fn a_missing_function_fails_creation_with_a_status_that_names_it() {
    let setup =
        Setup::new().limit(GLSC_LIST_MEMORY, 0).limit(GLSC_INDEX_MEMORY, 0).limit(GLSC_LISTS, 0);
    let _surface = setup.open_host();
    let mut needed = HashSet::new();
    for name in Host::functions() {
        host::install(Host::chosen().lacking(name));
        if let Err(status) = setup.create() {
            assert_eq!(status & !0xFF, 0x100, "{name}: {}", status_string(status));
            assert!(
                status_string(status).split([' ', ';', ',']).any(|word| word == name),
                "{name}"
            );
            needed.insert(name);
        }
    }
    for name in ["glBegin", "glGetString", "glOrtho", "glTexSubImage2D", "glActiveTextureARB"] {
        assert!(needed.contains(name), "{name}");
    }
    assert!(!needed.contains("glAccum"));
}

/// @relation(DR-HOST-ERROR, scope=function)
#[test]
fn the_hosts_out_of_memory_waits_behind_an_earlier_error() {
    let _sc = start();
    raises(OUT_OF_MEMORY, || host::raise(OUT_OF_MEMORY));
    glEnable(FOG);
    host::fail("glTexImage2D", 0, OUT_OF_MEMORY);
    image(0, RGBA, [1, 1], &RED);
    assert_eq!([(); 3].map(|()| glGetError()), [INVALID_ENUM, OUT_OF_MEMORY, NO_ERROR]);
}

/// @relation(DR-HOST-ERROR, scope=function)
#[test]
fn any_other_host_error_is_only_a_diagnostic() {
    let _sc = start();
    let diagnostic = raises(NO_ERROR, || host::raise(INVALID_OPERATION));
    assert_eq!(diagnostic.requirement, "DR-HOST-ERROR");
    assert!(diagnostic.message.contains("GL_INVALID_OPERATION"));
    // A host may have several flags.
    [INVALID_ENUM, OUT_OF_MEMORY, INVALID_VALUE].into_iter().for_each(host::raise);
    assert_eq!([glGetError(), glGetError()], [OUT_OF_MEMORY, NO_ERROR]);
}

/// @relation(DR-HOST-ERROR, scope=function)
#[test]
fn a_host_whose_errors_never_end_does_not_hang_get_error() {
    let _sc = start();
    (0..1000).for_each(|_| host::raise(INVALID_OPERATION));
    assert_eq!(glGetError(), NO_ERROR);
    assert!((1..100).contains(&take_diagnostics().len()));
}

/// @relation(DR-HOST-ERROR, DR-CONTEXT-CREATE, scope=function)
#[test]
fn errors_from_before_creation_are_not_the_programs() {
    let setup = Setup::new();
    let _surface = setup.open_host();
    host::raise(INVALID_ENUM);
    let created = setup.create().unwrap();
    glscMakeCurrent(created.context);
    listen(true);
    accepted(|| ());
    glscMakeCurrent(std::ptr::null_mut());
    host::fail("glDisable", 0, OUT_OF_MEMORY);
    assert_eq!(setup.create().err(), Some(GLSC_HOST_OUT_OF_MEMORY));
}

/// @relation(DR-HOST-ERROR, HLR-PALETTE-TEXTURE, scope=function)
#[test]
fn an_expansion_that_the_host_dropped_is_sent_again() {
    let _sc = canvas();
    use_texture(1);
    image(0, COLOR_INDEX, [1, 1], &[0u8]);
    for (function, entry) in [("glTexImage2D", GREEN), ("glTexSubImage2D", BLUE)] {
        host::fail(function, 0, OUT_OF_MEMORY);
        palette(TEXTURE_2D, &[entry]);
        shade();
        assert!(host::has_failed());
        assert_eq!(glGetError(), OUT_OF_MEMORY);
        assert_eq!(shade(), entry, "after {function} failed");
    }
}
