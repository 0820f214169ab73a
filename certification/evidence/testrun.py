"""Runs the tests that carry tags, and no others, and collects their results and coverage."""

import json
import os
import re
import shutil
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from . import gcov
from .common import Problem, ToolError, llvm, read, run
from .trace import Test

CARGO = os.environ.get("CARGO", "cargo")

Settings = dict[str, dict[str, str]]
ONCE: Settings = {"once": {}}
# The Cargo test programs that are built with counters, by kind and name: for each build of one,
# Cargo's options and the settings that it is run with.
MEASURED: dict[tuple[str, str], dict[tuple[str, ...], Settings]] = {
    ("lib", "glsc"): {(): ONCE},
    ("test", "sc"): {
        (): {
            f"{host}, {paths}": {"GLSC_TEST_HOST": host, "GLSC_TEST_PATHS": paths}
            for host in ("mesa", "board", "bare")
            for paths in ("fast", "plain")
        },
        ("--no-default-features",): {"mesa, built plain": {"GLSC_TEST_HOST": "mesa"}},
    },
    ("test", "exports"): {(): ONCE},
}
# The Python tests whose C programs are built with counters, and the folder that they build in.
MEASURED_GLUE = ("vxworks-port/tests/test_glue.py", "vxworks-port/tests/test_self_test.py")
GLUE_BUILDS = Path(os.environ.get("CARGO_TARGET_DIR", "target"), "port-test")

# Many counts are differences of counters, so an update lost between threads could invent coverage.
_COUNTERS = {
    "RUSTC_BOOTSTRAP": "1",
    "RUSTFLAGS": "-Cinstrument-coverage -Zcoverage-options=condition -Csymbol-mangling-version=v0"
    " -Cllvm-args=-instrprof-atomic-counter-update-all",
    "CARGO_PROFILE_DEV_OPT_LEVEL": "0",
    "CARGO_PROFILE_DEV_DEBUG": "0",
    "CARGO_INCREMENTAL": "0",
}


@dataclass(frozen=True)
class Program:
    """A Cargo target that holds tests."""

    package: str
    name: str
    kind: str
    main: Path
    folder: Path

    def selection(self) -> list[str]:
        which = [f"--{self.kind}", self.name] if self.kind in {"test", "bin"} else ["--lib"]
        return ["--package", self.package, *which]


@dataclass
class Results:
    # For each test, its outcome under each setting: passed, failed, ignored or not run.
    outcomes: dict[Test, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))
    logs: dict[str, str] = field(default_factory=dict)
    # The function records of `llvm-cov export`.
    records: list[dict[str, Any]] = field(default_factory=list)

    def passed(self, test: Test) -> bool:
        return set(self.outcomes[test].values()) == {"passed"}

    def summary(self, test: Test) -> str:
        return "passed" if self.passed(test) else "failed"

    def problems(self) -> list[Problem]:
        return [
            Problem(test.place, f"test {test.name}: {outcome} ({setting})")
            for test, outcomes in self.outcomes.items()
            for setting, outcome in outcomes.items()
            if outcome != "passed"
        ]


def run_tests(root: Path, tests: list[Test], measured_only: bool) -> Results:
    work = root / "target/coverage"
    shutil.rmtree(work / "profiles", ignore_errors=True)
    results = Results()
    executables = []
    rust = [test for test in tests if test.place.file.endswith(".rs")]
    for program, named in _by_program(root, rust).items():
        if builds := MEASURED.get((program.kind, program.name)):
            profile = {"LLVM_PROFILE_FILE": f"{work}/profiles/%p-%m.profraw"}
            building = {"CARGO_TARGET_DIR": str(work), "LLVM_PROFILE_FILE": f"{work}/build.profraw"}
            for options, runs in builds.items():
                executables.append(_build(root, program, options, _COUNTERS | building))
                settings = {label: env | profile for label, env in runs.items()}
                # Only the default build must hold every test: another may leave out a feature's.
                listed = run(executables[-1], "--list", env=building).splitlines()
                held = {n: t for n, t in named.items() if not options or f"{n}: test" in listed}
                _run(results, program, [executables[-1]], held, settings)
        elif not measured_only:
            _run(results, program, [CARGO, "test", *program.selection(), "--"], named, ONCE)
    profiles = sorted(work.glob("profiles/*.profraw"))
    if not profiles:
        raise ToolError("no test with a tag ran with coverage counters")
    run(llvm("profdata"), "merge", "--sparse", "-o", work / "all.profdata", *profiles)
    objects = [f"--object={executable}" for executable in executables]
    export = run(llvm("cov"), "export", f"--instr-profile={work}/all.profdata", *objects)
    results.records = json.loads(export)["data"][0]["functions"]

    glue = [test for test in tests if test.place.file in MEASURED_GLUE]
    gcov.clear(root / GLUE_BUILDS)
    run_python(results, root, "glue", glue, {"PORT_TEST_CFLAGS": "--coverage -O0"})
    results.records += gcov.records(root, root / GLUE_BUILDS)
    if not measured_only:
        run_python(results, root, "others", [t for t in tests if t not in rust + glue], {})
    return results


def run_python(
    results: Results, root: Path, label: str, tests: list[Test], env: dict[str, str]
) -> None:
    if not tests:
        return
    report = root / "target/coverage/junit.xml"
    report.parent.mkdir(parents=True, exist_ok=True)
    report.unlink(missing_ok=True)
    names = ["::".join([test.place.file, *test.modules, test.name]) for test in tests]
    options = ["-v", "-p", "no:cacheprovider", f"--rootdir={root}", f"--junitxml={report}"]
    log = run(sys.executable, "-m", "pytest", *options, *names, cwd=root, env=env, check=False)
    results.logs[f"python {label}"] = log
    found: dict[str, set[str]] = defaultdict(set)
    for case in ElementTree.fromstring(read(report)).iter("testcase"):
        found[f"{case.get('classname')}.{case.get('name')}"] |= {part.tag for part in case}
    for test, name in zip(tests, names, strict=True):
        parts = found.get(re.sub(r"(\.py)?::|/", ".", name))
        outcome = "not run" if parts is None else "ignored" if "skipped" in parts else "passed"
        failed = parts and parts & {"failure", "error"}
        results.outcomes[test]["once"] = "failed" if failed else outcome


def _by_program(root: Path, tests: list[Test]) -> dict[Program, dict[str, Test]]:
    metadata = json.loads(run(CARGO, "metadata", "--no-deps", "--format-version=1", cwd=root))
    programs = [
        Program(
            p["name"], t["name"], t["kind"][0], Path(t["src_path"]), Path(p["manifest_path"]).parent
        )
        for p in metadata["packages"]
        for t in p["targets"]
    ]
    found: dict[Program, dict[str, Test]] = defaultdict(dict)
    for test in tests:
        program, name = locate(root / test.place.file, test, programs)
        found[program][name] = test
    return found


def locate(file: Path, test: Test, programs: list[Program]) -> tuple[Program, str]:
    """The program that holds a test, and the test's name in it."""

    def holds(program: Program) -> bool:
        is_folder = program.main.name in {"main.rs", "lib.rs"}
        return file == program.main or (is_folder and file.is_relative_to(program.main.parent))

    holders = sorted(filter(holds, programs), key=lambda p: (p.main == file, len(p.main.parts)))
    if not holders:
        raise ToolError(f"{test.place}: no Cargo target holds the test {test.name}")
    program = holders[-1]
    path = file.relative_to(program.main.parent).with_suffix("").parts
    modules = [] if file == program.main else [part for part in path if part != "mod"]
    return program, "::".join([*modules, *test.modules, test.name])


def _build(root: Path, program: Program, features: tuple[str, ...], env: dict[str, str]) -> str:
    options = ["--no-run", "--message-format=json-render-diagnostics", *program.selection()]
    messages = map(
        json.loads, run(CARGO, "test", *options, *features, cwd=root, env=env).splitlines()
    )
    return str([m["executable"] for m in messages if m.get("executable")][-1])


def _run(
    results: Results,
    program: Program,
    command: list[str],
    tests: dict[str, Test],
    settings: Settings,
) -> None:
    def once(env: dict[str, str]) -> str:
        threads = 1 if len(settings) > 1 else 2
        options = ["--exact", "--color=never", f"--test-threads={threads}", *tests]
        env = {"LP_NUM_THREADS": "0"} | env
        return run(*command, *options, cwd=program.folder, env=env, check=False)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for label, log in zip(settings, pool.map(once, settings.values()), strict=True):
            results.logs[f"{program.package} {program.name} {label}"] = log
            outcomes = read_outcomes(log)
            for name, test in tests.items():
                results.outcomes[test][label] = outcomes.get(name, "not run")


def read_outcomes(log: str) -> dict[str, str]:
    """What a failed test printed comes after the results, and is not taken for one."""
    words = {"ok": "passed", "FAILED": "failed", "ignored": "ignored"}
    line = re.compile(r"^test (\S+)(?: - should panic)? \.\.\. (ok|FAILED|ignored)", re.MULTILINE)
    return {name: words[word] for name, word in line.findall(log.partition("\nfailures:\n")[0])}
