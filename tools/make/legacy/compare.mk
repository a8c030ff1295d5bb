# `make compare`: the drop-in libraries against their peers, on seeded random inputs.

NGMATH_PEER := $(BUILD)/peers/libngmath.so
CLINE_ROUTINES := curv1 curv2 curvd curvi curvp1 curvp2 curvpi kurv1 kurv2 kurvd kurvp1 kurvp2 kurvpd \
    curvs curvss curvps curvpp curvs1 curvs2 surf1 surf2

.PHONY: compare compare-pppack compare-cline

compare: compare-cline compare-fitpack compare-pppack

compare-pppack: $(DROP_IN_LIBS) $(SCIPY)
	@$(PEER_PYTHON) tests/legacy/compare/pppack.py

compare-cline: $(DROP_IN_LIBS) $(SCIPY) $(NGMATH_PEER)
	@$(PEER_PYTHON) tests/legacy/compare/cline.py $(NGMATH_PEER)
	@$(PEER_PYTHON) tests/legacy/compare/cline_fits.py $(NGMATH_PEER)

$(NGMATH_PEER): tools/make/legacy/compare.mk
	@$(NEED) gfortran ngmath
	@mkdir -p $(@D)
	@$(FC) -shared -Wl,-Bsymbolic $(foreach name,$(CLINE_ROUTINES),-u $(name)_ -u $(name)dp_) \
	    -L/usr/lib/$$($(CC) -dumpmachine)/ncarg -l:libngmath.a -o $@
