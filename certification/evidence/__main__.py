"""Run by make, from the root of the repository. docs/certification.md describes the commands."""

import argparse
import re
import sys
from pathlib import Path

from . import configuration, gates, pack, testrun, trace
from .common import ToolError
from .gates import Evidence, Gate


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="evidence", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("trace", help="check the links of requirements, code and tests")
    commands.add_parser("coverage", help="run the tests with counters, and check the gaps")
    stack = commands.add_parser("stack", help="check stack depths, panics and allocation")
    whole = commands.add_parser("pack", help="check everything, and write the pack")
    whole.add_argument("folder", type=Path)
    for command in (stack, whole):
        command.add_argument("archives", type=Path, nargs="+")
    try:
        judged = _run(Path.cwd(), parser.parse_args(arguments))
    except ToolError as error:
        print(f"evidence: {error}", file=sys.stderr)
        return 2
    for gate in judged:
        for problem in gate.problems:
            print(problem, file=sys.stderr)
        print(f"{gate.name}: {'FAILED' if gate.problems else 'ok'}: {gate.finding}")
    return int(any(gate.problems for gate in judged))


def _run(root: Path, options: argparse.Namespace) -> list[Gate]:
    if options.command == "stack":
        return gates.archive_gates(options.archives)[1]
    if options.command == "pack":
        pack.check_folder(options.folder)
    traced = trace.build(root)
    if options.command == "trace" or not traced.requirements:
        return [gates.trace_gate(traced)]

    results = testrun.run_tests(root, traced.tests, measured_only=options.command == "coverage")
    for name, log in results.logs.items():
        if results.problems() and "FAILED" in log:
            failures = re.split(r"^(?:failures:|=+ FAILURES =+)$", log, maxsplit=1, flags=re.M)[-1]
            print(f"--- {name}{failures[-6000:]}", file=sys.stderr)
    coverage, coverage_gate = gates.coverage_gate(root, traced, results)
    judged = [gates.test_gate(results), coverage_gate]
    if options.command == "coverage":
        return judged

    stacks, archive_gates = gates.archive_gates(options.archives)
    unsafe, unsafe_gate = gates.unsafe_gate(traced)
    judged = [gates.trace_gate(traced), *judged, *archive_gates, unsafe_gate]
    index = configuration.gather(root, list(traced.files))
    pack.write(
        root, options.folder, Evidence(traced, results, coverage, stacks, unsafe, index, judged)
    )
    print(f"The pack is {options.folder / 'index.html'}")
    return judged


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
