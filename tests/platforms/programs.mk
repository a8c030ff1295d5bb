# Builds the examples and the tests that are programs with any compilers, and runs them.
#
#   CC, CXX, FC   the compilers, with any flags that they need
#   OUT           where the programs go
#   LIB           where the libraries are to link; DLLS, where they are to load
#   RUN           what runs a program, such as an emulator; EXE, the suffix of one
#
# The goals are the groups below. Each program checks its own results.

C_STRICT := -O1 -std=c99 -Wall -Wextra -Wpedantic -Werror -Iinclude
CXX_STRICT := -std=c++17 -Wall -Wextra -Wpedantic -Werror -Iinclude
MODULE_FLAGS := -std=f2018 -Wall -Wextra -Werror -fcheck=all -ffpe-trap=invalid,zero,overflow
F90_FLAGS = $(MODULE_FLAGS)
F77_FLAGS := -std=legacy -Wall -Wextra -Werror -ffpe-trap=invalid,zero,overflow
LINK = -L$(LIB) $(call library_of,$<) -lshinai -lm -lpthread $(LDFLAGS)
DLLS = $(LIB)
SHARED = lib%.so
LIMITED = timeout 600 $(RUN)

DROP_INS := $(sort $(shell sed '/^[a-z]/!d; s/ .*//' tools/drop-ins/symbols.txt))
F90_SOURCES := $(wildcard fortran-examples/*.f90 tests/wrappers/*.f90)
HEADERS := $(wildcard include/*.h* c-examples/*.h tests/wrappers/*.hpp tests/legacy/*.h)

include tools/make/legacy/names.mk
replay = $(LIMITED) $< $(DLLS)/$(patsubst %,$(SHARED),shinai_$*) $(call calls_of,$*)

.DELETE_ON_ERROR:
.SECONDARY:

c: $(addprefix run/,$(wildcard c-examples/*.c) tests/legacy/host_mode.c)
cpp: $(addprefix run/,$(wildcard c-examples/*.cpp tests/wrappers/*.cpp))
f90: $(addprefix run/,$(F90_SOURCES))
# Those that take all of shinai_c pass it default integers.
f90-wrapped: $(addprefix run/,$(shell grep -L 'use shinai_c *$$' $(F90_SOURCES)))
f77: $(addprefix run/,$(wildcard fortran-examples/*.f tests/legacy/*.f))
legacy-c: $(addprefix run/,$(wildcard tests/legacy/*.c))
replay: $(DROP_INS:%=replay/%)
spoiled: $(DROP_INS:%=spoiled/%)

run/%: $(OUT)/%.run/program$(EXE)
	cd $(<D) && $(LIMITED) $< $(CURDIR)/data > output 2>&1 || { cat output; echo "$* failed"; exit 1; }

replay/%: $(OUT)/replay$(EXE)
	$(replay) 2

spoiled/%: $(OUT)/replay$(EXE)
	$(replay) spoiled

$(OUT)/replay$(EXE): $(wildcard tests/legacy/replay/*) $(HEADERS)
	mkdir -p $(@D)
	$(CC) $(C_STRICT) tests/legacy/replay/replay.c -lm -lpthread $(if $(EXE),,-ldl) $(LDFLAGS) -o $@

$(OUT)/%.c.run/program$(EXE): %.c $(HEADERS)
	mkdir -p $(@D)
	$(CC) $(C_STRICT) $(if $(filter tests/%,$<),-D_GNU_SOURCE) $< $(LINK) -o $@

$(OUT)/%.cpp.run/program$(EXE): %.cpp $(HEADERS)
	mkdir -p $(@D)
	$(CXX) $(CXX_STRICT) $< $(LINK) -o $@

$(OUT)/%.f.run/program$(EXE): %.f
	mkdir -p $(@D)
	$(FC) $(F77_FLAGS) $< $(LINK) -o $@

$(OUT)/%.f90.run/program$(EXE): %.f90 $(OUT)/shinai.o $(wildcard tests/wrappers/*.inc)
	mkdir -p $(@D)
	$(FC) $(F90_FLAGS) -I$(OUT) -J$(@D) $< $(OUT)/shinai.o $(LINK) -o $@

$(OUT)/shinai.o: include/shinai.f90
	mkdir -p $(@D)
	$(FC) $(MODULE_FLAGS) -J$(@D) -c $< -o $@
