//! Creating, binding and destroying contexts.

use std::collections::HashSet;
use std::ffi::{CStr, c_char, c_void};
use std::ptr::{null, null_mut};

use glsc::c::types::{GLSCcontext, GLSChostFeature, GLSCloader, GLSCproc, GLSCstatus, GLSCusage};

use crate::support::*;

/// Creates and destroys a context with the default limits.
fn create_with(load: GLSCloader, user: *mut c_void) -> GLSCstatus {
    let size = glscContextSize(null());
    let (mut memory, mut context) =
        (Vec::<u64>::with_capacity(size.div_ceil(8)), std::ptr::dangling_mut());
    let status =
        glscCreateContext(memory.as_mut_ptr().cast(), size, null(), load, user, &mut context);
    assert_eq!(context.is_null(), status != GLSC_SUCCESS);
    glscDestroyContext(context);
    status
}

/// The status of each function that takes a context, glscMakeCurrent aside.
fn uses(context: *mut GLSCcontext) -> [GLSCstatus; 4] {
    [
        glscGetUsage(context, GLSC_LIGHTS, &mut GLSCusage::default()),
        glscGetHostFeature(context, 0, &mut GLSChostFeature::default()),
        glscSetDiagnosticCallback(context, None, null_mut()),
        glscDestroyContext(context),
    ]
}

/// @relation(DR-CONTEXT-CREATE, scope=function)
#[test]
fn creation_needs_its_pointers_and_does_not_bind() {
    let setup = Setup::new();
    let (_host, limits) = (setup.open_host(), setup.limits());
    let size = glscContextSize(limits.as_ptr());
    let (mut memory, mut context) = (dirty_memory(size), std::ptr::dangling_mut());
    let create = |memory, context| {
        glscCreateContext(memory, size, limits.as_ptr(), Some(host::load), null_mut(), context)
    };
    assert_eq!(create(memory.as_mut_ptr().cast(), null_mut()), GLSC_NULL_ARGUMENT);
    assert_eq!((create(null_mut(), &raw mut context), context), (GLSC_NULL_ARGUMENT, null_mut()));
    assert_eq!(create_with(None, null_mut()), GLSC_NULL_ARGUMENT);
    let _created = setup.create().unwrap();
    assert!(glscGetCurrentContext().is_null());
}

/// @relation(DR-CONTEXT-CREATE, scope=function)
#[test]
fn creation_needs_a_current_host_context() {
    drop(Setup::new().host(Host::mesa()).open_host());
    assert_eq!(Setup::new().create().err(), Some(GLSC_NO_HOST_CONTEXT));
}

/// The strict host's loader, but for the function that `user` names it returns the layer's own.
unsafe extern "C" fn mixed_loader(user: *mut c_void, name: *const c_char) -> GLSCproc {
    // SAFETY: the test passes a C string as `user`, and the layer passes one as `name`.
    unsafe {
        let own = entry_points().into_iter().find(|entry| entry.0 == text(name));
        match own.filter(|_| CStr::from_ptr(user.cast()) == CStr::from_ptr(name)) {
            Some((_, address)) => std::mem::transmute::<usize, GLSCproc>(address),
            None => host::load(user, name),
        }
    }
}

/// @relation(DR-CONTEXT-CREATE, scope=function)
#[test]
fn a_loader_that_returns_one_of_the_layers_own_functions_is_refused() {
    let _host = Setup::new().open_host();
    let create = |name: &CStr| create_with(Some(mixed_loader), name.as_ptr().cast_mut().cast());
    assert_eq!([c"glBegin", c"glGetString", c"glViewport"].map(create), [GLSC_HOST_IS_GLSC; 3]);
    assert_eq!(create(c"none"), GLSC_SUCCESS);
}

/// @relation(DR-CONTEXT-CREATE, scope=function)
#[test]
fn the_hosts_strings_decide_whether_it_will_do() {
    let cases = [
        (Host::with("1.0", ""), GLSC_HOST_UNSUITABLE),
        (Host::with("", ""), GLSC_HOST_UNSUITABLE),
        (Host::with("x.1", ""), GLSC_HOST_UNSUITABLE),
        (Host::with("OpenGL ES-CM 1.1", ""), GLSC_HOST_UNSUITABLE),
        (Host::with("OpenGL ES 3.2 Mesa", ""), GLSC_HOST_UNSUITABLE),
        (Host::saying("1.1", ""), GLSC_HOST_LACKS_MULTITEXTURE),
        (
            Host::saying("1.2.1", "GL_ARB_multitexture_2 XGL_ARB_multitexture"),
            GLSC_HOST_LACKS_MULTITEXTURE,
        ),
        (Host::saying("1.1.4 Board 9", "GL_A  GL_ARB_multitexture GL_B "), GLSC_SUCCESS),
        (Host::saying("1.3", ""), GLSC_SUCCESS),
        (Host::saying("2.0", ""), GLSC_SUCCESS),
    ];
    for (host, status) in cases {
        let result = Setup::new().host(host.clone()).try_start();
        assert_eq!(result.err().unwrap_or(GLSC_SUCCESS), status, "{host:?}");
    }
}

/// @relation(DR-CONTEXT-CURRENT, scope=function)
#[test]
fn two_contexts_on_one_thread_keep_their_own_state() {
    let first = canvas();
    color(RED);
    dot(0, 0);
    glLineWidth(0);
    // Drawing that waits is sent while the first host context is still current.
    assert_eq!(glscMakeCurrent(null_mut()), GLSC_SUCCESS);
    assert_eq!((direct(|| pixel(0, 0)), glscGetCurrentContext()), (RED, null_mut()));
    let driver = host::install(Host::chosen());
    {
        let second = canvas();
        assert_eq!(glscGetCurrentContext(), second.context());
        assert_eq!((glGetError(), shade()), (NO_ERROR, WHITE));
    }
    host::resume(driver);
    first.surface.make_current();
    for _ in 0..2 {
        assert_eq!(glscMakeCurrent(first.context()), GLSC_SUCCESS);
    }
    assert_eq!((glscGetCurrentContext(), glGetError()), (first.context(), INVALID_VALUE));
    dot(1, 0);
    assert_picture(&["RR"]);
}

/// @relation(DR-CONTEXT-CURRENT, scope=function)
#[test]
fn binding_another_context_releases_the_first() {
    let first = canvas();
    let second = Setup::new().create().unwrap();
    dot(0, 0);
    assert_eq!(glscMakeCurrent(second.context), GLSC_SUCCESS);
    assert_eq!((direct(|| pixel(0, 0)), glscGetCurrentContext()), (WHITE, second.context));
    let address = first.context() as usize;
    let elsewhere = move || [address as *mut GLSCcontext, null_mut()].map(glscMakeCurrent);
    assert_eq!(on_another_thread(elsewhere), [GLSC_SUCCESS; 2]);
}

/// @relation(DR-CONTEXT-CURRENT, DR-NO-CONTEXT, scope=function)
#[test]
fn a_context_is_current_on_one_thread_only() {
    let session = canvas();
    color(RED);
    let address = session.context() as usize;
    let elsewhere = move || {
        let context = address as *mut GLSCcontext;
        assert_eq!([glscMakeCurrent(context), glscDestroyContext(context)], [GLSC_CONTEXT_BUSY; 2]);
        assert!(glscGetCurrentContext().is_null());
        color(BLUE);
        let _sc = canvas();
        color(GREEN);
        shade()
    };
    assert_eq!((on_another_thread(elsewhere), shade()), (GREEN, RED));
}

fn load_textures() {
    for (name, format) in [(0, RGBA), (1, RGBA), (2, COLOR_INDEX)] {
        use_texture(name);
        image(0, format, [1, 1], &RED);
        shade();
    }
    assert_eq!(host::texture_count(), 3);
}

/// @relation(DR-CONTEXT-DESTROY, scope=function)
#[test]
fn destroying_the_current_context_unbinds_it_and_deletes_its_textures() {
    let session = canvas();
    load_textures();
    assert_eq!(glscDestroyContext(session.context()), GLSC_SUCCESS);
    assert_eq!((glscGetCurrentContext(), host::texture_count()), (null_mut(), 0));
    assert_eq!(uses(session.context()), [GLSC_BAD_CONTEXT; 4]);
    assert_eq!(glscMakeCurrent(session.context()), GLSC_BAD_CONTEXT);
}

/// @relation(DR-CONTEXT-DESTROY, scope=function)
#[test]
fn destroying_another_context_does_not_call_the_host() {
    let first = canvas();
    load_textures();
    let second = Setup::new().create().unwrap();
    glscMakeCurrent(second.context);
    host::take_calls();
    assert_eq!(uses(first.context()), [GLSC_SUCCESS; 4]);
    assert_eq!((host::take_calls(), uses(first.context())), (vec![], [GLSC_BAD_CONTEXT; 4]));
    assert_eq!(glscGetCurrentContext(), second.context);
}

/// @relation(DR-CONTEXT-CURRENT, DR-CONTEXT-DESTROY, scope=function)
#[test]
fn what_is_not_a_context_is_refused() {
    let session = start();
    let mut memory = dirty_memory(glscContextSize(Setup::new().limits().as_ptr()));
    let rubbish: *mut GLSCcontext = memory.as_mut_ptr().cast();
    for context in [rubbish, rubbish.wrapping_byte_add(1)] {
        assert_eq!(
            (uses(context), glscMakeCurrent(context)),
            ([GLSC_BAD_CONTEXT; 4], GLSC_BAD_CONTEXT)
        );
    }
    assert_eq!(uses(null_mut()), [GLSC_NULL_ARGUMENT; 4]);
    assert_eq!(glscGetCurrentContext(), session.context());
}

/// @relation(DR-STATUS, scope=function)
#[test]
fn each_status_has_a_sentence_of_its_own() {
    let words = [
        "success",
        "NULL",
        "key",
        "range",
        "smaller",
        "aligned",
        "current",
        "OpenGL 1.1",
        "GL_ARB_multitexture",
        "loader",
        "out of memory",
        "destroyed",
        "thread",
        "failed",
        "needs",
    ];
    for (status, word) in (GLSC_SUCCESS..=GLSC_SELF_TEST_CANNOT_RUN).zip(words) {
        assert!(status_string(status).contains(word), "{status}");
    }
    let other = status_string(-1);
    let sentences: HashSet<_> = (-1..=GLSC_SELF_TEST_CANNOT_RUN).map(status_string).collect();
    assert_eq!(sentences.len(), 16);
    for status in [GLSC_SELF_TEST_CANNOT_RUN + 1, 0xFF, 0x1FF, 0x200, i32::MIN, i32::MAX] {
        assert_eq!(status_string(status), other);
    }
}

/// @relation(DR-CONTEXT-CREATE, DR-CONTEXT-CURRENT, scope=function)
#[test]
fn creating_in_the_block_of_the_current_context_ends_that_context() {
    let setup = Setup::new();
    let (_host, limits) = (setup.open_host(), setup.limits());
    let size = glscContextSize(limits.as_ptr());
    let (mut memory, mut context) = (dirty_memory(size), null_mut());
    for _ in 0..2 {
        let (block, load) = (memory.as_mut_ptr().cast(), Some(host::load as _));
        let status =
            glscCreateContext(block, size, limits.as_ptr(), load, null_mut(), &mut context);
        assert_eq!((status, glscGetCurrentContext()), (GLSC_SUCCESS, null_mut()));
        assert_eq!(glscMakeCurrent(context), GLSC_SUCCESS);
        assert_eq!(floats(LINE_WIDTH), [1.0]);
        glLineWidth(2);
    }
    assert_eq!(glscDestroyContext(context), GLSC_SUCCESS);
}

/// @relation(DR-CONTEXT-CREATE, HLR-QUERY-INITIAL, scope=function)
#[test]
fn a_context_draws_from_the_initial_state_whatever_an_earlier_one_left_on_the_host() {
    let scene = || {
        clear();
        glBitmap(2, 2, 0, 0, 0, 0, &[0xFF; 8]);
        pixel_projection();
        glEnable(DEPTH_TEST);
        primitive(LINES, &[[0.5, 7.5], [7.5, 7.5]]);
        rect(3, 0, 2, 2);
        use_texture(1);
        image(0, RGB, [1, 2], &[RED, GREEN]);
        [LIGHTING, LIGHT0, LIGHT1, POLYGON_STIPPLE].into_iter().for_each(glEnable);
        rect(0, 3, 4, 2);
        dot(6, 5);
        pixels(SIDE, SIDE)
    };
    let expected = Setup::new().run(scene);
    let _first = commands::session();
    commands::ALL.iter().for_each(|command| _ = (command.call)());
    state::CAPABILITIES.into_iter().for_each(glEnable);
    use_texture(7);
    glViewport(0, 0, SIDE, SIDE);
    glScissor(0, 0, SIDE, SIDE);
    shade();
    let second = Setup::new().create().unwrap();
    glscMakeCurrent(second.context);
    assert_eq!(scene(), expected);
}

/// @relation(DR-CONTEXT-CREATE, scope=function)
#[test]
fn another_layer_is_not_a_host() {
    let setup = Setup::new().host(Host::with("OpenGL SC 1.0", ""));
    assert_eq!(setup.try_start().err(), Some(GLSC_HOST_IS_GLSC));
}
