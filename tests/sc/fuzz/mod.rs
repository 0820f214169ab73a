//! Any bytes as a sequence of C calls, legal or not. `make fuzz` has libFuzzer choose the bytes,
//! under AddressSanitizer; here they come from seeds.
//!
//! Each pointer has exactly the memory that the specification gives the call, so a stray access is
//! the layer's or the host's. The strict host must see no fault, and the context must stay usable.
//! GLSC_TEST_TRACE=1 prints each call.

mod arguments;
mod findings;
mod input;
mod memory;

use std::cell::OnceCell;
use std::sync::LazyLock;

use glsc::c::types::*;

use crate::random::dice::{Dice, seeds};
use crate::support::mesa::Surface;
use crate::support::*;
use arguments::{Argument, Call};
use input::Input;
use memory::Client;

static TRACES: LazyLock<bool> = LazyLock::new(|| std::env::var_os("GLSC_TEST_TRACE").is_some());

type Command = (&'static str, fn(&mut Call));

macro_rules! commands {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)*) => {
        const COMMANDS: &[Command] = &[$((stringify!($name), |call| {
            $(let $arg = <$ty>::choose(call, stringify!($arg));)*
            if call.is_covered() {
                if *TRACES {
                    eprintln!("{}{:?}", stringify!($name), ($($arg,)*));
                }
                $name($($arg),*);
            }
        })),*];
    };
}
glsc::for_each_gl_function!(commands);

/// Calls that lead somewhere only together. Their arguments are as free as any.
#[rustfmt::skip]
const PHRASES: &[&[&str]] = &[
    &["glBegin", "glVertex2f", "glVertex2f", "glVertex2f", "glEnd"],
    &["glColor4ub", "glNormal3f", "glMultiTexCoord2f", "glVertex3f"],
    &["glMaterialf", "glVertex2f"],
    &["glNewList", "glBegin", "glVertex2f", "glVertex2f", "glEnd", "glTranslatef", "glEndList"],
    &["glEndList", "glCallLists"],
    &["glVertexPointer", "glEnableClientState", "glDrawArrays", "glDrawElements"],
    &["glBindTexture", "glTexImage2D", "glTexParameteri", "glEnable"],
    &["glColorTableEXT", "glColorSubTableEXT", "glBegin", "glVertex2f", "glEnd"],
    &["glRasterPos3f", "glBitmap", "glDrawPixels", "glCopyPixels"],
    &["glEnd"],
];

/// Each command alone and each phrase, and whether it is cheap enough to be repeated.
static STEPS: LazyLock<Vec<(Vec<Command>, bool)>> = LazyLock::new(|| {
    let find = |name: &&str| *COMMANDS.iter().find(|row| row.0 == *name).expect(name);
    let phrases = PHRASES.iter().map(|phrase| phrase.iter().map(find).collect()).cycle();
    let steps = COMMANDS.iter().map(|&command| vec![command]).chain(phrases).take(128);
    let costly = ["Draw", "Image", "Pixels", "Bitmap", "Call", "Pointer", "glClear", "glF"];
    let is_cheap = |(name, _): &Command| !costly.iter().any(|part| name.contains(part));
    steps.map(|step| (step.clone(), step.iter().all(is_cheap))).collect()
});

/// The most calls that one input makes, which keeps each run short.
const MOST_CALLS: usize = 2500;

fn setup(input: &mut Input) -> Setup {
    let host = [Host::mesa, Host::board, Host::bare][input.below(3)];
    let limits: [(i32, &[i32]); 13] = [
        (GLSC_TEXTURE_UNITS, &[2, 1, 4]),
        (GLSC_LIGHTS, &[2, 8]),
        (GLSC_PROJECTION_STACK, &[2]),
        (GLSC_TEXTURE_SIDE, &[64, 512]),
        (GLSC_TEXTURES, &[8, 0, 1]),
        (GLSC_LISTS, &[16, 0, 2]),
        (GLSC_LIST_MEMORY, &[1 << 16, 0, 1024, 1 << 19]),
        (GLSC_INDEX_MEMORY, &[1 << 15, 0, 100, 1 << 19]),
        (GLSC_LIST_NESTING, &[4, 1, 64]),
        (GLSC_LIST_COMMANDS, &[500, 1, 9]),
        (GLSC_SHARED_PALETTE, &[1, 0]),
        (GLSC_FAST_PATHS, &[1, 1, 0]),
        (GLSC_JOIN_DRAWS, &[1, 0]),
    ];
    let setup = Setup::defaults().host(host()).limit(GLSC_HOST_LIST_MEMORY, 1 << 14);
    limits.into_iter().fold(setup, |setup, (key, values)| setup.limit(key, input.pick(values)))
}

/// Makes one call, and says whether it was accepted.
fn make(&(function, command): &Command, input: &mut Input, client: &mut Client) -> bool {
    command(&mut Call::new(function, input, client));
    client.follow(function);
    host::take_calls();
    assert_eq!(host::take_faults(), [""; 0], "{function}");
    let diagnostics = take_diagnostics();
    for Diagnostic { message, requirement, .. } in &diagnostics {
        assert!(message.ends_with(&format!(" [{requirement}]")), "{message}");
    }
    diagnostics.is_empty()
}

/// Whatever state it is left in, the context clears a pixel and reads it.
fn check_usable() {
    glEnd();
    glEndList();
    glEnd();
    (0..2).for_each(|_| _ = glGetError());
    glDisable(SCISSOR_TEST);
    glColorMask(true, true, true, true);
    glClearColor(1, 1, 0, 1);
    clear();
    assert_eq!((pixel(1, 1), glGetError()), (YELLOW, NO_ERROR));
}

/// Runs one input, and gives the functions that accepted a call.
fn run(bytes: &[u8]) -> Vec<&'static str> {
    // Making a Mesa context would cost more than most inputs do.
    thread_local!(static SURFACE: OnceCell<Surface> = const { OnceCell::new() });
    SURFACE.with(|surface| _ = surface.get_or_init(|| Surface::new([SIDE; 2])));
    direct(|| (glViewport(0, 0, SIDE, SIDE), glScissor(0, 0, SIDE, SIDE)));

    let (mut input, mut client) = (Input::new(bytes), Client::default());
    let created = setup(&mut input).create_anew().unwrap();
    glscMakeCurrent(created.context);
    listen(true);
    let (mut accepted, mut calls) = (Vec::new(), 0);
    while !input.is_empty() && calls < MOST_CALLS {
        let ((step, is_cheap), times) = (&STEPS[input.below(STEPS.len())], input.repeats());
        let arguments = input;
        for _ in 0..if *is_cheap { times } else { 1 } {
            input = arguments;
            let made = step.iter().filter(|command| make(command, &mut input, &mut client));
            accepted.extend(made.map(|command| command.0));
            calls += step.len();
        }
    }
    check_usable();
    drop(created);
    assert_eq!(host::take_faults(), [""; 0]);
    accepted
}

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(run(bytes)));

/// @relation(DR-NULL-POINTER, DR-NEGATIVE-SIZE, DR-HOST-FUNCTIONS, LLR-HOST-MEMORY, scope=function)
#[test]
fn no_sequence_of_calls_harms_the_layer_or_the_host() {
    let accepted: std::collections::HashSet<_> =
        seeds(40).flat_map(|seed| run(&Dice::new(seed).bytes(1500))).collect();
    // Inputs that were all refused would show little.
    assert!(accepted.len() > COMMANDS.len() * 3 / 4, "{accepted:?}");
}
