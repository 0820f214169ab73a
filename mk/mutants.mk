# Mutation testing of the core. It rebuilds for every mutant, so `make test-all` leaves it out.

# Options for cargo-mutants, such as --file src/matrix.rs.
MUTANTS ?=
MUTANTS_TOOL = target/tools/bin/cargo-mutants

# Each pass takes the mutants that no earlier one caught, and a time-out counts as caught.
# cargo-mutants exits with 2 if there are survivors, and with 3 after time-outs.
MUTANTS_PASS = LP_NUM_THREADS=0 $(MUTANTS_TOOL) mutants --package glsc --iterate
MUTANTS_GO_ON = || case $$? in 2|3) ;; *) exit 1;; esac

.PHONY: mutants

$(MUTANTS_TOOL):
	$(CARGO) install --locked --root target/tools cargo-mutants@27.1.0

mutants: setup-test $(MUTANTS_TOOL)
	rm -rf mutants.out mutants.out.old
	for host in $(SUITE_HOSTS); do for paths in $(SUITE_PATHS); do \
	    GLSC_TEST_HOST=$$host GLSC_TEST_PATHS=$$paths $(MUTANTS_PASS) $(MUTANTS) $(MUTANTS_GO_ON); \
	    cat mutants.out/timeout.txt >> mutants.out/caught.txt; \
	done; done
	$(MUTANTS_PASS) --no-default-features $(MUTANTS) $(MUTANTS_GO_ON)
	@echo "$$(wc -l < mutants.out/missed.txt) survivors, in mutants.out/missed.txt"
