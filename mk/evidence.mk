# The trace, the coverage and stack gates, and the evidence pack. docs/certification.md has more.

PYTHON ?= python3
EVIDENCE_DIR ?= target/evidence

VENV = $(CURDIR)/target/venv
EVIDENCE = CARGO="$(CARGO)" PYTHONPATH="$(CURDIR)/certification" "$(VENV)/bin/python" -m evidence

PACKAGES_python = python3 python3-venv git
PACKAGES_evidence = $(PACKAGES_test) $(PACKAGES_port-test) $(PACKAGES_python)

# Each of the port's targets, with the fast paths and without.
EVIDENCE_ARCHIVES = $(foreach triple,$(PORT_TARGETS),$(foreach paths,fast plain, \
    target/evidence-archives/$(triple)-$(paths)/libGLSC.a))

.PHONY: trace coverage stack evidence evidence-archives test-evidence lint-python

# `test-port` holds the archives to the checks of `stack`.
test-all: trace test-evidence coverage
lint: lint-python

target/venv/ready: certification/tools.txt | setup-python
	$(PYTHON) -m venv --clear "$(VENV)"
	"$(VENV)/bin/pip" install --quiet --disable-pip-version-check --no-compile -r $<
	touch $@

trace: target/venv/ready
	$(EVIDENCE) trace

coverage: target/venv/ready setup-evidence
	$(EVIDENCE) coverage

stack: target/venv/ready evidence-archives
	@$(EVIDENCE) stack $(EVIDENCE_ARCHIVES)

evidence: target/venv/ready setup-evidence evidence-archives libraries
	@GLSC_LIBRARY="$(BUILT)/libGLSC.so.1" $(EVIDENCE) pack "$(EVIDENCE_DIR)" $(EVIDENCE_ARCHIVES)

evidence-archives: setup-port
	@set -e; for triple in $(PORT_TARGETS); do \
	    PORT_FAST_PATHS=1 vxworks-port/build-archive $$triple target/$@/$$triple-fast; \
	    PORT_FAST_PATHS=0 vxworks-port/build-archive $$triple target/$@/$$triple-plain; \
	done

test-evidence: target/venv/ready setup-evidence
	PYTHONPATH=certification "$(VENV)/bin/pytest" --quiet -p no:cacheprovider certification/tests

lint-python: target/venv/ready
	"$(VENV)/bin/ruff" format --check .
	"$(VENV)/bin/ruff" check .
	"$(VENV)/bin/mypy"
