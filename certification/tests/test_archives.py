"""The stack and linkage checks, on archives made by LLVM for each processor."""

import re
from pathlib import Path

import pytest
from conftest import REPOSITORY

from evidence import archive, linkage, stack
from evidence.__main__ import main
from evidence.common import llvm, read, run
from evidence.stack import Pointer

LLC = llvm("llc").removeprefix("llvm-")
TRIPLES = ["powerpc", "armv7-none-eabihf", "thumbv7em-none-eabihf", "aarch64", "x86_64"]
# Again with long calls.
TRIPLES += [
    "powerpc +longcall",
    "armv7-none-eabihf +long-calls",
    "thumbv7em-none-eabihf +long-calls",
]
every_processor = pytest.mark.parametrize("triple", TRIPLES)


def function(name: str, frame: int | str, *calls: str) -> str:
    """In LLVM's language. Its arguments are a pointer %p and a number %n."""
    head = f"define {'' if name.startswith('gl') else 'internal'} void @{name}(ptr %p, i32 %n)"
    body = [f"%room = alloca i8, i32 {frame}", "store volatile i8 0, ptr %room"]
    body += [f"call void {callee}(ptr %p, i32 %n)" for callee in calls]
    return f"{head} noredzone nounwind {{\n" + "\n".join(body) + "\nret void\n}\n"


def build(folder: Path, triple: str, *parts: str) -> archive.Archive:
    options = ["--function-sections", "--stack-size-section", "--relocation-model=static"]
    made = folder / "code.o"
    triple, _, features = triple.partition(" ")
    options += [f"--mattr={features}"] if features else []
    run(LLC, f"--mtriple={triple}", *options, "--filetype=obj", "-o", made, stdin="".join(parts))
    run(llvm("ar"), "rcs", folder / "lib.a", made)
    return archive.load(folder / "lib.a")


@every_processor
def test_the_depth_is_the_sum_along_the_deepest_chain(tmp_path: Path, triple: str) -> None:
    parts = [function("glA", 100, "@wide", "@deep"), function("wide", 900)]
    parts += [function("deep", 600, "@leaf"), function("leaf", 500)]
    found = stack.analyse(build(tmp_path, triple, *parts))
    assert found.faults == []
    assert [routine.name for routine in found.depths["glA"].path] == ["glA", "deep", "leaf"]
    assert 1200 <= found.depths["glA"].bytes <= 1300


@every_processor
@pytest.mark.parametrize(
    ("parts", "fault"),
    [
        ([function("a", 8, "@a")], "recursion: a > a"),
        ([function("a", 8, "@b"), function("b", 8, "@a")], "recursion: a > b > a"),
        ([function("a", "%n")], "the compiler gives no fixed frame size for a"),
    ],
)
def test_a_stack_with_no_bound_fails(
    tmp_path: Path, triple: str, parts: list[str], fault: str
) -> None:
    built = build(tmp_path, triple, function("glA", 8, "@a"), *parts)
    assert stack.analyse(built).faults == [f"glA has no bound: {fault}"]


@every_processor
def test_a_routine_behind_a_pointer_is_counted_or_fails(tmp_path: Path, triple: str) -> None:
    table = "@table = constant ptr @hidden\n"
    parts = [function("glA", 8, "%p"), function("glB", 8), function("hidden", 1000, "%p")]
    built = build(tmp_path, triple, table, *parts)
    unknown = ["nothing says who calls hidden through a pointer"]
    assert stack.analyse(built, ()).faults == unknown
    assert stack.analyse(built, (Pointer("", "hidden", ".*", "", "inlined"),)).faults == unknown
    found = stack.analyse(built, (Pointer("", "hidden", ".*", ""),))
    assert found.faults == []
    assert found.depths["glB"].bytes < 100 < 1000 < found.depths["glA"].bytes < 1100


@every_processor
@pytest.mark.parametrize(
    "use", ["store volatile ptr @leaf, ptr %p", "call void @outside(ptr @leaf)"]
)
def test_a_routine_that_is_called_and_also_handed_on_fails(
    tmp_path: Path, triple: str, use: str
) -> None:
    caller = function("glA", 8, "@leaf").replace("ret void", f"{use}\nret void")
    built = build(tmp_path, triple, "declare void @outside(ptr)", caller, function("leaf", 8))
    assert stack.analyse(built).faults == ["nothing says who calls leaf through a pointer"]


@every_processor
def test_a_call_by_name_is_not_one_through_a_pointer(tmp_path: Path, triple: str) -> None:
    """In a loop, where the address may stay in a register."""
    loop = """define void @glA(ptr %p, i32 %n) nounwind {
        br label %again
        again:
        call void @leaf(ptr %p, i32 %n)
        call void @outside()
        %more = load volatile i1, ptr %p
        br i1 %more, label %again, label %done
        done:
        ret void
    }"""
    built = build(tmp_path, triple, "declare void @outside()", loop, function("leaf", 8))
    entry = built.exports["glA"]
    assert ([callee.name for callee in entry.calls], entry.calls_outside) == (["leaf"], {"outside"})
    assert not entry.calls_by_pointer
    assert not entry.calls[0].address_taken


@every_processor
def test_a_call_of_a_routine_or_of_a_pointer_is_through_one(tmp_path: Path, triple: str) -> None:
    either = """define void @glA(ptr %p, i1 %known) nounwind {
        %callee = select i1 %known, ptr @leaf, ptr %p
        call void %callee(ptr %p, i32 0)
        ret void
    }"""
    built = build(tmp_path, triple, either, function("leaf", 1000))
    assert built.exports["glA"].calls_by_pointer
    assert stack.analyse(built, (Pointer("", "leaf", ".*", ""),)).depths["glA"].bytes > 1000


@pytest.mark.parametrize(("frame", "status"), [(3900, 0), (4096, 1)])
def test_powerpc_has_a_limit(
    tmp_path: Path, capsys: pytest.CaptureFixture[str], frame: int, status: int
) -> None:
    built = build(tmp_path, "powerpc", function("glA", 8, "@a"), function("a", frame))
    assert main(["stack", str(built.path)]) == status
    assert ("over 4096: glA" in capsys.readouterr().err) == bool(status)


@pytest.mark.parametrize(
    ("part", "callee", "faults"),
    [
        ("declare void @memcpy()", "@memcpy", []),
        ("declare void @malloc()", "@malloc", ["the archive needs malloc"]),
        (
            f"declare void @{linkage.PANIC_MARK}()",
            f"@{linkage.PANIC_MARK}",
            ["a panic is reachable"],
        ),
        (function("__rust_alloc", 8), "@__rust_alloc", ["the archive holds __rust_alloc"]),
        (
            "@heap = global [64 x i8] zeroinitializer",
            "%p",
            ["the archive has 64 bytes of variables"],
        ),
    ],
)
def test_a_panic_or_a_heap_is_found(
    tmp_path: Path, part: str, callee: str, faults: list[str]
) -> None:
    built = build(tmp_path, "powerpc", function("glA", 8, callee), part)
    assert [re.split("[,:]", fault)[0] for fault in linkage.faults(built)] == faults


def test_the_core_calls_its_listener_where_the_bound_assumes() -> None:
    texts = [read(path) for path in (REPOSITORY / "src").rglob("*.rs")]
    (caller,) = [text for text in texts if ".hear(" in text]
    before, _ = caller.split(".hear(")
    assert before.rpartition("fn ")[2].startswith("raise(")
    assert before.rpartition("pub fn ")[0].rstrip().endswith("#[inline(never)]")
