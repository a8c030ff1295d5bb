# `make bench` runs each program in benches/; `make bench-NAME` runs one.

BENCHES := $(sort $(basename $(notdir $(wildcard benches/*.c benches/*.cpp benches/*.f90 benches/*.py))))
BENCHES := $(filter-out _%,$(BENCHES))
FITPACK_PEER := $(BUILD)/peers/libfitpack.a
PEER_LIBS := $(FITPACK_PEER) -l:libngmath.a -lgsl -lgslcblas -lgfortran -lm
SCIPY := $(BUILD)/peers/scipy-installed
PEER_PYTHON := SHINAI_LIB=$(abspath $(LIB)) OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BUILD)/venv/bin/python

.PHONY: bench
.PRECIOUS: $(BUILD)/benches/%

# One at a time, so that they do not disturb each other.
bench:
	@for name in $(BENCHES); do $(MAKE) --silent --no-print-directory bench-$$name || exit; done

bench-%: benches/%.c $(BUILD)/benches/% FORCE
	@SHINAI_REFERENCE_DATA=$(abspath $(REFERENCE_DATA)) $(BUILD)/benches/$*

bench-%: benches/%.cpp $(BUILD)/benches/% FORCE
	@SHINAI_REFERENCE_DATA=$(abspath $(REFERENCE_DATA)) $(BUILD)/benches/$*

bench-%: benches/%.f90 $(BUILD)/benches/% FORCE
	@$(BUILD)/benches/$*

bench-%: benches/%.py all $(SCIPY) FORCE
	@SHINAI_REFERENCE_DATA=$(abspath $(REFERENCE_DATA)) $(PEER_PYTHON) $<

$(BUILD)/benches/%: benches/%.c $(wildcard benches/*.h include/*.h) $(LIB)/libshinai.so $(FITPACK_PEER)
	@$(NEED) gsl ngmath
	@mkdir -p $(@D)
	$(CC) -O3 $(C_STRICT) -D_GNU_SOURCE -Iinclude -L/usr/lib/$$($(CC) -dumpmachine)/ncarg $< \
	    $(LINK_SHARED) $(PEER_LIBS) -o $@

# Open CASCADE is the peer, and the plugin example supplies shapes and the handover.
$(BUILD)/benches/%: benches/%.cpp $(wildcard benches/*.h* include/*.h* c-examples/cad-plugin/*.hpp) $(LIB)/libshinai.so
	@$(NEED) g++ occt
	@mkdir -p $(@D)
	$(PLUGIN_CXX) -O2 -Iinclude -Ic-examples/cad-plugin $< $(LINK_SHARED) $(OCCT_FITTING) $(OCCT_GEOMETRY) -o $@

$(BUILD)/benches/%: benches/%.f90 include/shinai.f90 $(LIB)/libshinai.so
	@$(NEED) gfortran
	@mkdir -p $(@D)
	$(FC) -O2 -std=f2018 -Wall -Werror -J$(@D) include/shinai.f90 $< $(LINK_SHARED) -o $@

$(FITPACK_PEER):
	@$(NEED) gfortran
	FFLAGS=-O3 $(CARGO) build --quiet --release --manifest-path benches/peers/Cargo.toml --target-dir $(@D)
	cp $(@D)/release/build/dierckx-sys-*/out/*.a $@

# The originals and the loop that calls them, for bench-originals.
ORIGINALS := $(BUILD)/peers/liboriginals.so

bench-originals: export SHINAI_ORIGINALS = $(abspath $(ORIGINALS))
bench-originals: $(ORIGINALS)

$(ORIGINALS): benches/support/repeat.c $(FITPACK_PEER)
	@$(NEED) ngmath
	$(CC) -O2 $(C_STRICT) -D_GNU_SOURCE -shared -fPIC -Wl,-Bsymbolic $< \
	    -Wl,--whole-archive $(FITPACK_PEER) -Wl,--no-whole-archive $(CLINE_ROUTINES:%=-u %dp_) \
	    -L/usr/lib/$$($(CC) -dumpmachine)/ncarg -l:libngmath.a -lgfortran -lm -o $@

$(SCIPY): | $(BUILD)/venv/bin/python
	$(BUILD)/venv/bin/pip install --quiet scipy
	@mkdir -p $(@D) && touch $@

# Release 1.1.0, built from the history, is the peer of bench-pppack.
RELEASED_SOURCE := $(BUILD)/peers/released
RELEASED_LIBRARY := $(RELEASED_SOURCE)/target/release/libshinai.so

bench-pppack: export SHINAI_RELEASED_LIBRARY = $(abspath $(RELEASED_LIBRARY))
bench-pppack: $(RELEASED_LIBRARY)

$(RELEASED_LIBRARY):
	@$(NEED) git
	@mkdir -p $(RELEASED_SOURCE)
	git archive $(RELEASE_COMMIT) | tar -x -C $(RELEASED_SOURCE)
	cd $(RELEASED_SOURCE) && $(CARGO) build --quiet --release --lib --target-dir target
