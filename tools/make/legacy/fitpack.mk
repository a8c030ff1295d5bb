# `make compare-fitpack`: the FITPACK libraries against the originals, on seeded random inputs.

SHARED_FITPACK_PEER := $(BUILD)/peers/libfitpack.so
# By 1.17, SciPy's regrid chooses other knots than netlib's.
CLASSIC_SCIPY := $(BUILD)/peers/scipy-1.15

.PHONY: compare-fitpack

compare-fitpack: $(DROP_IN_LIBS) $(CLASSIC_SCIPY)/installed $(SHARED_FITPACK_PEER)
	@for part in fits uses scattered special; do \
	    PYTHONPATH=$(CLASSIC_SCIPY) $(PEER_PYTHON) tests/legacy/compare/fitpack_$$part.py $(SHARED_FITPACK_PEER) || exit; \
	done

$(CLASSIC_SCIPY)/installed: | $(BUILD)/venv/bin/python
	$(BUILD)/venv/bin/pip install --quiet --target $(@D) scipy==1.15.3
	@touch $@

$(SHARED_FITPACK_PEER): $(FITPACK_PEER)
	@$(FC) -shared -Wl,-Bsymbolic,--whole-archive $< -Wl,--no-whole-archive -o $@

# They open the library at run time, since their peers have the same symbols.
bench-fitpack bench-fitpack_scipy bench-fitpack_scattered bench-fitpack_special: $(LIB)/libshinai_fitpack_r8.so
