# Tests of the drop-in libraries, as built: `make test-legacy`, or one of its parts:
#   replay-NAME         the recorded calls on libshinai_NAME
#   legacy-run/FILE     one program, shared and static
# WITH_VALGRIND=1 repeats each under Valgrind.
# A program names its library in a comment, as -lshinai_NAME, and checks its own results.

LEGACY_TESTS := $(BUILD)/legacy-tests
LEGACY_PROGRAMS := $(wildcard fortran-examples/*.f tests/legacy/*.f tests/legacy/*.c)
VALGRIND := valgrind --quiet --error-exitcode=99 --leak-check=full
F77_STRICT := -std=legacy -ffixed-form -Wall -Wextra -Werror -ffpe-trap=invalid,zero,overflow

compiler_of = $(if $(filter %.f,$1),$(FC) $(F77_STRICT),$(CC) $(CFLAGS) $(C_STRICT) -D_GNU_SOURCE -Iinclude)

.PHONY: test-legacy test-legacy-headers legacy-tools

test: test-legacy
test-legacy: test-legacy-headers $(addprefix replay-,$(DROP_INS)) $(addprefix legacy-run/,$(LEGACY_PROGRAMS))

legacy-tools:
	@$(NEED) cc g++ gfortran $(if $(WITH_VALGRIND),valgrind)

test-legacy-headers: legacy-tools
	@for name in $(DROP_INS); do \
	    header="-DSHINAI_$$(echo $$name | tr a-z A-Z) -fsyntax-only include/shinai_$${name%_*}.h"; \
	    $(CC) $(C_STRICT) -x c $$header && \
	    $(CXX) -std=c++17 -Wall -Wextra -Wpedantic -Werror -x c++ $$header || exit; \
	done

$(LEGACY_TESTS)/replay: $(wildcard tests/legacy/replay/* tests/legacy/*.h)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(C_STRICT) tests/legacy/replay/replay.c $(SYSTEM_LIBS) -o $@

# Valgrind wrongly faults dlopen as it expands $ORIGIN, so that run is told where to look.
replay-%: $(LIB)/libshinai_%.so $(LEGACY_TESTS)/replay legacy-tools
	@$(LEGACY_TESTS)/replay $< $(call calls_of,$*) 8
	@$(LEGACY_TESTS)/replay $< $(call calls_of,$*) spoiled
	@$(if $(WITH_VALGRIND),LD_LIBRARY_PATH=$(LIB) $(VALGRIND) $(LEGACY_TESTS)/replay $< $(call calls_of,$*))

# SLATEC's calls are recorded in double. Each name without its d takes REAL*4.
replay-slatec: replay-slatec-single
.PHONY: replay-slatec-single
replay-slatec-single: $(LIB)/libshinai_slatec.so $(LEGACY_TESTS)/replay legacy-tools
	@sed 's/"call":"d/"call":"/g' $(call calls_of,slatec) > $(LEGACY_TESTS)/slatec_r4.jsonl
	@$(LEGACY_TESTS)/replay $< $(LEGACY_TESTS)/slatec_r4.jsonl 8
	@$(LEGACY_TESTS)/replay $< $(LEGACY_TESTS)/slatec_r4.jsonl spoiled

# A program that reads shinai_last_error() from the shared library needs -lshinai as well.
legacy-run/%: program = $(LEGACY_TESTS)/$(subst /,-,$*)
legacy-run/%: $(DROP_IN_LIBS) legacy-tools
	@mkdir -p $(LEGACY_TESTS)
	@echo "$*: $(call library_of,$*), shared and static"
	@$(call compiler_of,$*) -c $* -o $(program).o
	@$(call compiler_of,$*) $(program).o -L$(LIB) -Wl,-rpath,$(abspath $(LIB)) $(call library_of,$*) \
	    $(if $(filter %.c,$*),-lshinai $(SYSTEM_LIBS)) -o $(program).shared
	@$(call compiler_of,$*) $(program).o -L$(LIB) -Wl,-Bstatic $(call library_of,$*) -Wl,-Bdynamic \
	    $(SYSTEM_LIBS) -o $(program).static
	@$(program).shared > $(program).out || { cat $(program).out; exit 1; }
	@$(program).static | cmp - $(program).out
	@$(if $(WITH_VALGRIND),$(VALGRIND) $(program).static > /dev/null)

.PHONY: test-relink
test-legacy: test-relink
test-relink:
	@$(NEED) gfortran python3
	python3 -B tests/relink/test_relink.py
