# The drop-in libraries, from the list and the forwarders that `make bindings` keeps in tools/drop-ins.

family_of = $(firstword $(subst _, ,$1))

SYMBOLS := tools/drop-ins/symbols.txt
DROP_INS := $(sort $(shell sed '/^[a-z]/!d; s/ .*//' $(SYMBOLS)))
FAMILIES := $(sort $(foreach name,$(DROP_INS),$(call family_of,$(name))))
DROP_IN_LIBS := $(foreach kind,so a,$(DROP_INS:%=$(LIB)/libshinai_%.$(kind)))
FORWARDERS := $(BUILD)/forwarders

.PHONY: legacy-headers check-legacy-headers

all: $(DROP_IN_LIBS)

# One object for each symbol, so that a program may keep its own copy of any routine.
$(DROP_INS:%=$(FORWARDERS)/%/made): $(FORWARDERS)/%/made: $(SYMBOLS) $(FAMILIES:%=tools/drop-ins/%.c)
	@rm -rf $(@D) && mkdir -p $(@D)
	@for symbol in $$(sed -n 's/^$* \([^ ]*\).*/\1/p' $(SYMBOLS)); do \
	    $(CC) $(CFLAGS) -O2 -fPIC -fno-plt -pipe -Iinclude -DFORWARD_$*_$$symbol \
	        -c tools/drop-ins/$(call family_of,$*).c -o $(@D)/$$symbol.o || exit; \
	done
	@touch $@

# Thin archives name their members by relative paths, so all share one copy of the library.
$(filter %.a,$(DROP_IN_LIBS)): $(LIB)/libshinai_%.a: $(FORWARDERS)/%/made $(LIBRARY_OBJECT)
	@rm -rf $@ $(OBJECTS)/$* && mkdir $(OBJECTS)/$* && cp $(<D)/*.o $(OBJECTS)/$*
	@cd $(@D) && $(AR) rcsT $(@F) $(notdir $(OBJECTS))/$*/*.o $(LIBRARY_OBJECT:$(LIB)/%=%)

$(filter %.so,$(DROP_IN_LIBS)): $(LIB)/libshinai_%.so: $(FORWARDERS)/%/made $(LIB)/libshinai.so
	@$(CC) -shared $(LDFLAGS) -Wl,-soname,$(@F).1 -Wl,-rpath,'$$ORIGIN',-z,defs,-z,noexecstack \
	    $(<D)/*.o $(LIB)/$(SONAME) -o $@.1
	@ln -sf $(@F).1 $@

legacy-headers: bindings

check-legacy-headers:
	$(BINDINGS) --check

include $(wildcard tools/make/legacy/*.mk)
