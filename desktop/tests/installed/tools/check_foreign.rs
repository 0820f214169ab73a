//! `glsc check` on the files of other processors and systems. These tests need LLVM 22 and a cross
//! compiler, so `make test` leaves this module to `make test-all`.

use super::Desk;
use super::check::{calling, checked, functions, reads_every_kind_of_file_from};
use crate::support::succeeds;

#[test]
fn it_reads_big_endian_objects_archives_libraries_and_executables() {
    reads_every_kind_of_file_from("powerpc-linux-gnu-gcc");
}

#[test]
fn it_reads_the_objects_of_other_systems() {
    let desk = Desk::new();
    for (triple, reference) in [
        ("thumbv7em-none-eabihf", "bl glColor3f"),
        ("aarch64-none-elf", "bl glColor3f"),
        ("i686-pc-windows-msvc", ".long \"__imp__glColor3f@12\""),
        ("x86_64-pc-windows-msvc", ".quad __imp_glColor3f"),
        ("arm64-apple-macos", "bl _glColor3f"),
    ] {
        desk.write("a.s", format!("{reference}\n"));
        succeeds(&mut desk.shell(&format!("llvm-mc-22 -triple={triple} -filetype=obj a.s -o a.o")));
        assert_eq!(functions(&checked(&desk, 1, "a.o")["files"][0]), ["glColor3f"], "{triple}");
    }
}

#[test]
fn it_reads_programs_of_other_systems_that_bind_late() {
    let desk = Desk::new();
    desk.write("mac.s", ".globl _main\n_main: bl _glColor3f\n");
    desk.write(
        "win.s",
        ".globl main, __delayLoadHelper2\nmain: __delayLoadHelper2: call *__imp_glColor3f(%rip)\n",
    );
    desk.write("gl.def", "LIBRARY opengl32.dll\nEXPORTS\nglColor3f\n");
    let mut link = desk.shell(
        r#"llvm-mc-22 -triple=arm64-apple-macos11 -filetype=obj mac.s -o mac.o &&
        ld64.lld-22 -arch arm64 -platform_version macos 11 11 -undefined dynamic_lookup \
            mac.o -o mac &&
        llvm-mc-22 -triple=x86_64-pc-windows-msvc -filetype=obj win.s -o win.obj &&
        llvm-dlltool-22 -m i386:x86-64 -d gl.def -l gl.lib &&
        set -- lld-link-22 /entry:main /subsystem:console win.obj gl.lib &&
        "$@" /out:plain.exe && "$@" /delayload:opengl32.dll /out:late.exe"#,
    );
    succeeds(&mut link);
    for file in checked(&desk, 1, "mac plain.exe late.exe")["files"].as_array().unwrap() {
        assert_eq!(functions(file), ["glColor3f"], "{file}");
    }
}

#[test]
fn a_windows_import_library_does_not_supply_a_function() {
    let desk = Desk::new();
    desk.write("a.c", calling(["glColor3f"]));
    desk.write("stub.s", ".section .idata$5\n.text\n.globl glColor3f\nglColor3f: ret\n");
    succeeds(&mut desk.shell(
        "cc -c a.c && llvm-mc-22 -triple=x86_64-w64-mingw32 -filetype=obj stub.s -o stub.o",
    ));
    checked(&desk, 1, "a.o stub.o");
}

#[test]
fn it_reads_aix_archives() {
    let desk = Desk::new();
    desk.write("a.c", calling(["glColor3f"]));
    succeeds(&mut desk.shell("cc -c a.c && llvm-ar-22 --format=bigarchive rc aix.a a.o"));
    assert_eq!(functions(&checked(&desk, 1, "aix.a")["files"][0]), ["glColor3f"]);
}
