# Tests, fuzzing, benchmarks and checks of the source. tests/README says what each target does.

ENGINE = $(filter-out $(BUILD)/src/cli/%,$(OBJECTS))
SUPPORT = $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
UNITS = $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/unit/*.c)))
FUZZERS = $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/fuzz/*.c)))
BENCH_TOOLS = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))

C_FILES = $(wildcard src/*/*.[ch] tests/*/*.[ch])
SCRIPTS = $(wildcard .ci/run examples/*.sh examples/*/*.sh src/cli/*.bash tests/shell/*.sh tests/*/*.bash) \
	$(filter-out %/follow-advice %/conformance,$(wildcard tests/scripts/*)) \
	tests/shell/run tests/fuzz/run tests/bench/run tests/bench/limits

# $(call variant,NAME,FLAGS): the settings for another build, kept in build/NAME.
variant = BUILD=build/$1 PROGRAM=build/$1/rdfxml2nt CFLAGS='$2'
SANITIZERS = -fsanitize=address,undefined -fno-sanitize-recover=all

# In a miniature build, the thresholds of base/threshold.h can be set. Until then they are the usual
# ones, so the builds with a sanitizer serve the units, the shell tests and the trials alike.
MINIATURE_FLAGS = -O1 -g -DMINIATURE
IS_MINIATURE = $(findstring -DMINIATURE,$(CFLAGS))
ifneq ($(IS_MINIATURE),)
$(PROGRAM) $(UNITS) $(FUZZERS): $(BUILD)/tests/miniature/sizes.o
$(BUILD)/src/%.o: LANGUAGE += $(COUNTING)
endif
ADDRESS = $(call variant,address,$(MINIATURE_FLAGS) $(SANITIZERS)) CC=gcc

# This one also tests the build without ISA-L.
THREAD = $(call variant,thread,$(MINIATURE_FLAGS) -fsanitize=thread) ISAL=

$(BUILD)/tests/%.o: LANGUAGE += -Itests $(shell $(FIND) --silence-errors --cflags cmocka)

# The core must link without the stages around it.
CORE_UNIT = $(BUILD)/tests/unit/core
$(CORE_UNIT): $(filter-out $(foreach folder,damage graph turtle check document parallel mirror run,$(BUILD)/src/$(folder)/%),$(ENGINE))
$(filter-out $(CORE_UNIT),$(UNITS)): $(SUPPORT) $(ENGINE)

$(UNITS): %: %.o
	$(call brief,LINK)$(LINK) -o $@ $^ $(LIBRARY_LIBS) $(shell $(FIND) --libs cmocka) $(LDLIBS)

$(FUZZERS): %: %.o $(SUPPORT) $(ENGINE)
	$(call brief,LINK)$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBRARY_LIBS) $(LDLIBS)

$(BENCH_TOOLS): %: %.o
	$(call brief,LINK)$(LINK) -o $@ $^ $(shell $(FIND) --libs libxml-2.0) $(LDLIBS)

check: $(PROGRAM) check-units
	tests/shell/run $(PROGRAM) $(SHELL_TESTS)

# The units need a miniature build. That also spares them link-time optimization, which would compile
# the whole program again for each.
ifeq ($(IS_MINIATURE),)
check-units: | $(filter deps,$(MAKECMDGOALS))
	$(MAKE) BUILD=$(BUILD)/units CFLAGS='$(MINIATURE_FLAGS)' $@
else
check-units: $(UNITS)
	for unit in $(UNITS); do $$unit || exit; done
endif

check-memory:
	SANITIZED=1 ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99 $(MAKE) $(ADDRESS) check

# Counting lines takes memory and files, as a sanitizer does, so the same tests are skipped.
coverage:
	rm -f build/coverage/*/*/*.gcda
	SANITIZED=1 $(MAKE) $(call variant,coverage,$(MINIATURE_FLAGS) --coverage) CC=gcc check
	tests/scripts/coverage build/coverage 95

check-threads:
	SANITIZED=1 $(MAKE) $(THREAD) check \
		SHELL_TESTS='$(patsubst %,tests/shell/%.sh,threads batch archives outputs)'

EFFORT ?= 1
FIRST_TRIAL = 1
TRIALS = 2500
check-miniature: $(PROGRAM)
	$(MAKE) $(ADDRESS) all
	tests/miniature/run build/address/rdfxml2nt $(PROGRAM) $(FIRST_TRIAL) $$(($(TRIALS) * $(EFFORT)))

# The same trials with a bound on their work. Counting that is too slow for the other tests.
check-work: $(PROGRAM)
	$(MAKE) $(call variant,work,$(MINIATURE_FLAGS) $(SANITIZERS)) CC=gcc COUNTING=-fsanitize-coverage=trace-pc all
	tests/miniature/run build/work/rdfxml2nt $(PROGRAM) $(FIRST_TRIAL) $$(($(TRIALS) * $(EFFORT)))

check-miniature-threads: $(PROGRAM)
	$(MAKE) $(THREAD) all
	tests/miniature/run build/thread/rdfxml2nt $(PROGRAM) $(FIRST_TRIAL) $$(($(TRIALS) * $(EFFORT) / 6))

# What CI leaves out for the sake of time. Each step keeps all processors busy by itself.
check-release: $(PROGRAM)
	@tests/scripts/install-deps build check ci
	for step in check-portable check-packaging check-mutants check-work check-miniature-threads coverage; do \
		$(MAKE) $$step || exit; \
	done
	cd build && ../tests/scripts/follow-advice ../$(PROGRAM) 3000
ifneq ($(wildcard ../shared/large),)
	../shared/tools/make-awkward build/awkward
	../shared/tools/every-way ./$(PROGRAM) ../shared/large/*.xz build/awkward/*.rdf
endif

check-portable:
	tests/scripts/portable systems $(LANGUAGE) $(WARNINGS) -Itests
	MAKE='$(MAKE)' tests/scripts/portable libxml2

EARL = -
conformance: $(PROGRAM)
	@tests/scripts/conformance '$(abspath $(PROGRAM))' '$(or $(RDF_TESTS),$(error Set RDF_TESTS to a checkout of w3c/rdf-tests))' '$(EARL)'

check-packaging:
	MAKE='$(MAKE)' tests/scripts/packaging

FUZZ_SECONDS = 1200
FUZZ_OPTIONS =
fuzz:
	$(MAKE) $(call variant,fuzz,$(MINIATURE_FLAGS) -fsanitize=fuzzer-no-link $(SANITIZERS)) CC=clang run-fuzzers

# The same mutants on every run. What the engine covers varies with its threads and hash seeds, and
# would steer libFuzzer, so here it counts only the branches of the fuzzers themselves.
$(BUILD)/tests/fuzz/%.o: LANGUAGE += -fsanitize-coverage=inline-8bit-counters,pc-table
check-mutants:
	rm -rf build/mutants/corpus
	$(MAKE) $(call variant,mutants,$(MINIATURE_FLAGS) $(SANITIZERS)) CC=clang run-fuzzers \
		FUZZ_OPTIONS='-seed=1 -runs=20000 -keep_seed=1 -use_cmp=0 -len_control=0 -reload=0'

run-fuzzers: $(FUZZERS)
	tests/fuzz/run $(BUILD) $(FUZZ_SECONDS) $(FUZZ_OPTIONS)

bench: $(PROGRAM) $(BENCH_TOOLS)
	@tests/scripts/install-deps bench
	tests/bench/run ./$(PROGRAM) $(BUILD)/tests/bench $(REAL_FILES)

bench-limits: $(PROGRAM) $(BENCH_TOOLS)
	tests/bench/limits ./$(PROGRAM) $(BUILD)/tests/bench/measure

# The manual puts its examples first, and its pages refer to each other before they are installed.
lint: $(addprefix tidy/,$(filter %.c,$(C_FILES)))
	clang-format --dry-run --Werror $(C_FILES)
	shellcheck -x $(SCRIPTS)
	! mandoc -Tlint man/* 2>&1 | grep -v 'out of conventional order\|referenced manual not found\|mandoc.db'

tidy/%:
	clang-tidy --quiet $* -- $(LANGUAGE) -Itests $(if $(filter tests/%,$*),-DMINIATURE)

strict:
	$(MAKE) $(call variant,gcc,-O2 -Werror) CC=gcc all
	$(MAKE) $(call variant,clang,-O0 -Werror) CC=clang ISAL= all
	tests/scripts/circles $(SOURCES:%.c=build/gcc/%.o)

.PHONY: check check-units check-memory check-threads check-mutants check-miniature check-miniature-threads \
	check-work check-portable check-packaging check-release conformance coverage fuzz run-fuzzers bench bench-limits lint strict
