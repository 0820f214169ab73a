//! A Rust listener that panics, in a program that catches the panic and goes on.

use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use glsc::*;

use crate::rust_interface::{create, limits};
use crate::support::{self as sc, Setup, host};

fn run(program: impl FnOnce(&mut Context)) {
    let _host = Setup::new().open_host();
    let listener = |_: &Diagnostic| resume_unwind(Box::new(()));
    let limits = limits().with(Limit::JoinDraws, 0).unwrap();
    let mut memory = vec![MaybeUninit::new(0xA5); Context::size(&limits)];
    let mut gl = create(&mut memory, &limits).unwrap();
    gl.set_listener(Some(&listener));
    program(&mut gl);
    assert_eq!((gl.get_error(), host::take_faults()), (None, vec![]));
}

#[track_caller]
fn panics(work: impl FnOnce()) {
    assert!(catch_unwind(AssertUnwindSafe(work)).is_err());
}

fn compile(gl: &mut Context, name: u32, commands: impl FnOnce(&mut Context)) {
    gl.new_list(name).unwrap();
    commands(gl);
    gl.end_list().unwrap();
}

fn call(gl: &mut Context, name: u32) {
    gl.call_lists([name][..].into());
}

fn number(gl: &mut Context, parameter: Parameter) -> i32 {
    gl.get(parameter).unwrap().integers().next().unwrap()
}

/// @relation(DR-LISTENER-PANIC, scope=function, role=Robustness)
#[test]
fn the_next_call_does_not_resume_the_abandoned_lists() {
    run(|gl| {
        compile(gl, 1, |gl| {
            call(gl, 2);
            gl.line_width(5.0);
        });
        compile(gl, 2, |gl| gl.pop_matrix());
        compile(gl, 3, |gl| gl.point_size(3.0));
        panics(|| call(gl, 1));
        call(gl, 3);
        assert_eq!([Parameter::LineWidth, Parameter::PointSize].map(|it| number(gl, it)), [1, 3]);
        assert_eq!(gl.get_error(), Some(Error::StackUnderflow));
    });
}

/// @relation(DR-LISTENER-PANIC, DR-FAST-RELEASE, scope=function, role=Robustness)
#[test]
fn what_the_lists_opened_is_closed_and_what_they_drew_is_sent() {
    run(|gl| {
        compile(gl, 1, |gl| {
            gl.push_matrix();
            gl.begin(Primitive::Points);
            gl.vertex([-0.875, -0.875, 0.0]);
            gl.line_width(5.0);
        });
        panics(|| call(gl, 1));
        assert_eq!(sc::direct(|| sc::pixel(0, 0)), sc::WHITE);
        assert_eq!(number(gl, Parameter::ModelviewStackDepth), 1);
        assert_eq!(gl.get_error(), Some(Error::InvalidOperation));
    });
}

/// @relation(DR-LISTENER-PANIC, DR-HOST-ERROR, scope=function, role=Robustness)
#[test]
fn none_of_the_hosts_errors_is_lost() {
    run(|gl| {
        gl.tex_min_filter(MinFilter::Nearest);
        gl.tex_image(0, Image::blank(Format::ColorIndex, 1, 1).unwrap());
        gl.enable(Capability::Texture2d);
        host::fail("glTexImage2D", 0, sc::INVALID_VALUE);
        gl.draw_arrays(Primitive::Points, &Arrays::new(&[[0.0; 2]]), 0, 1);
        host::raise(sc::OUT_OF_MEMORY);
        panics(|| _ = gl.get_error());
        assert_eq!(gl.get_error(), Some(Error::OutOfMemory));
        assert_eq!(gl.get_error(), Some(Error::InvalidValue));
    });
}
