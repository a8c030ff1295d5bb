# The installed tree, which may be moved anywhere, and its tarball.

PREFIX ?= /usr/local
# The static drop-ins: `thin` ones share the objects in lib/shinai/; `standalone` ones each hold a copy.
ARCHIVES := thin
ROOT = $(DESTDIR)$(PREFIX)
DIST = shinai-$(VERSION)-$(shell uname -m)-linux
FILL_IN = sed -e 's/@VERSION@/$(VERSION)/; s/@DROP_INS@/$(DROP_INS)/; s/@DROP_UNUSED@/$(DROP_UNUSED)/'

# $(call write_pc,library,description,further libraries)
write_pc = $(FILL_IN) -e "s/-l@NAME@/-l$1$3/; s/@NAME@/$1/; s/@DESCRIPTION@/$2/" \
    -e 's/@SYSTEM_LIBS@/$(SYSTEM_LIBS)/' tools/packaging/library.pc.in > "$(ROOT)/lib/pkgconfig/$1.pc"

.PHONY: install dist test-package

install: all
	$(if $(filter thin standalone,$(ARCHIVES)),,$(error ARCHIVES is `$(ARCHIVES)`, but must be thin or standalone))
	@install -d "$(ROOT)/include" "$(ROOT)/lib/pkgconfig" "$(ROOT)/lib/cmake/shinai" "$(ROOT)/share/doc/shinai"
	@install -D -m 755 tools/relink/shinai_relink.py "$(ROOT)/bin/shinai-relink"
	@install -D -m 644 -t "$(ROOT)/share/shinai" tools/drop-ins/symbols.txt
	@install -m 644 include/* "$(ROOT)/include"
	@install -m 644 LICENSE-* "$(ROOT)/share/doc/shinai"
	@for name in shinai $(DROP_INS:%=shinai_%); do \
	    install -m 644 $(LIB)/lib$$name.a "$(ROOT)/lib" && \
	    install -m 755 $(LIB)/lib$$name.so.1 "$(ROOT)/lib" && \
	    ln -sf lib$$name.so.1 "$(ROOT)/lib/lib$$name.so" || exit; \
	done
ifeq ($(ARCHIVES),thin)
	@install -D -m 644 -t "$(ROOT)/lib/shinai" $(LIBRARY_OBJECT)
	@for name in $(DROP_INS); do \
	    install -D -m 644 -t "$(ROOT)/lib/shinai/$$name" $(OBJECTS)/$$name/*.o || exit; \
	done
else
	@umask 022 && for name in $(DROP_INS); do \
	    archive="$(ROOT)/lib/libshinai_$$name.a" && rm "$$archive" && \
	    $(AR) rcs "$$archive" $(OBJECTS)/$$name/*.o $(LIBRARY_OBJECT) || exit; \
	done
endif
	@umask 022 && $(call write_pc,shinai,Splines for interpolation and smoothing and fitting)
	@umask 022 && for name in $(DROP_INS); do \
	    $(call write_pc,shinai_$$name,The classic routines of $$name on Shinai, -lshinai) || exit; \
	done
	@umask 022 && for file in shinai-config.cmake shinai-config-version.cmake; do \
	    $(FILL_IN) tools/packaging/$$file.in > "$(ROOT)/lib/cmake/shinai/$$file" || exit; \
	done
	@echo "Installed in $(ROOT)"

dist: all
	@rm -rf $(BUILD)/$(DIST)
	@$(MAKE) --no-print-directory install DESTDIR= PREFIX=$(BUILD)/$(DIST) > /dev/null
	@cp -R README.md docs $(BUILD)/$(DIST)/share/doc/shinai
	tar -C $(BUILD) --owner=0 --group=0 -czf $(BUILD)/$(DIST).tar.gz $(DIST)

# Builds programs outside the checkout, from the tarball and from a clone of the last commit.
test-package: dist
	@$(NEED) git pkg-config cmake g++ clang gfortran python3
	sh tests/package/run.sh $(abspath $(BUILD)/$(DIST).tar.gz)
