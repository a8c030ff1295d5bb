# The drop-in libraries and their headers, all from the tables src/legacy/*/routines.txt.

FAMILIES := $(patsubst src/legacy/%/routines.txt,%,$(wildcard src/legacy/*/routines.txt))
DROP_INS := $(FAMILIES:=_r4) $(FAMILIES:=_r8) $(addsuffix _scipy,$(filter fitpack,$(FAMILIES)))
DROP_IN_LIBS := $(foreach kind,so a,$(DROP_INS:%=$(LIB)/libshinai_%.$(kind)))
FORWARDERS := $(BUILD)/forwarders
FROM_TABLE := awk -f tools/drop_ins.awk

family_of = $(firstword $(subst _, ,$1))
edition_of = $(lastword $(subst _, ,$1))

.PHONY: legacy-headers check-legacy-headers

all: $(DROP_IN_LIBS)

# One object for each symbol, so that a program may keep its own copy of any routine.
$(DROP_INS:%=$(FORWARDERS)/%/made): $(FORWARDERS)/%/made: tools/drop_ins.awk $(FAMILIES:%=src/legacy/%/routines.txt)
	@rm -rf $(@D) && mkdir -p $(@D)
	@$(FROM_TABLE) -v family=$(call family_of,$*) -v edition=$(call edition_of,$*) -v out=$(@D) \
	    src/legacy/$(call family_of,$*)/routines.txt
	cd $(@D) && $(CC) $(CFLAGS) -O2 -fPIC -fno-plt -pipe -c *.c
	@touch $@

$(filter %.a,$(DROP_IN_LIBS)): $(LIB)/libshinai_%.a: $(FORWARDERS)/%/made $(BUILD)/shinai.o
	@mkdir -p $(@D) && rm -f $@
	@$(AR) rcs $@ $(<D)/*.o $(BUILD)/shinai.o

$(filter %.so,$(DROP_IN_LIBS)): $(LIB)/libshinai_%.so: $(FORWARDERS)/%/made $(LIB)/libshinai.so
	@$(CC) -shared $(LDFLAGS) -Wl,-soname,$(@F).1 -Wl,-rpath,'$$ORIGIN',-z,defs,-z,noexecstack \
	    $(<D)/*.o $(LIB)/$(SONAME) -o $@.1
	@ln -sf $(@F).1 $@

# It opens the library at run time, since its peer has the same symbols.
bench-tiny_calls: $(LIB)/libshinai_cline_r8.so

bindings: legacy-headers
lint: check-legacy-headers

legacy-headers:
	@for family in $(FAMILIES); do \
	    $(FROM_TABLE) -v family=$$family src/legacy/$$family/routines.txt > include/shinai_$$family.h || exit; \
	done

check-legacy-headers:
	@for family in $(FAMILIES); do \
	    $(FROM_TABLE) -v family=$$family src/legacy/$$family/routines.txt | cmp -s - include/shinai_$$family.h \
	    || { echo "include/shinai_$$family.h is out of date: run \`make bindings\`" >&2; exit 1; }; \
	done

include $(wildcard tools/make/legacy/*.mk)
