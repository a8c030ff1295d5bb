# The installed tree, which may be moved anywhere, and its tarball.

PREFIX ?= /usr/local
# Absolute, or relative to PREFIX. Only the command line sets it: a shell may have one of its own.
LIBDIR := lib
# The static drop-ins: `thin` ones share the objects in LIBDIR/shinai/; `standalone` ones each hold a copy.
ARCHIVES := thin

ROOT = $(DESTDIR)$(PREFIX)
FULL_LIBDIR = $(if $(filter /%,$(firstword $(LIBDIR))),,$(PREFIX)/)$(LIBDIR)
LIB_ROOT = $(DESTDIR)$(FULL_LIBDIR)
INSTALLED_LIBRARIES = shinai $(DROP_INS:%=shinai_%)
CMAKE_TEMPLATES := $(basename $(notdir $(wildcard tools/packaging/*.cmake.in)))

# $(call path_between,from,to)
path_between = $(shell realpath --canonicalize-missing --no-symlinks --relative-to="$1/" "$2/")
POINTER_SIZE = $(shell echo __SIZEOF_POINTER__ | $(CC) $(CFLAGS) -E -P -)
FILL_IN = sed -e 's/@VERSION@/$(VERSION)/; s/@DROP_INS@/$(DROP_INS)/; s/@DROP_UNUSED@/$(DROP_UNUSED)/' \
    -e 's/@PRIVATE_LIBS@/$(DROP_UNUSED) $(SYSTEM_LIBS)/; s/@POINTER_SIZE@/$(POINTER_SIZE)/; s/@INCLUDEDIR@/include/' \
    -e 's|@LIBDIR@|$(call path_between,$(PREFIX),$(FULL_LIBDIR))|' \
    -e 's|@LIBDIR_TO_PREFIX@|$(call path_between,$(FULL_LIBDIR),$(PREFIX))|'

# $(call write_pc,library,description,further libraries). pkg-config splits a path at a bare space.
write_pc = $(FILL_IN) -e "s/@LIBS@/-l$1$3/; s/@NAME@/$1/; s/@DESCRIPTION@/$2/" \
    -e '/^[a-z]*=/s/ /\\ /g' tools/packaging/library.pc.in > "$(LIB_ROOT)/pkgconfig/$1.pc"

.PHONY: install uninstall dist test-package

install: all
	$(if $(filter thin standalone,$(ARCHIVES)),,$(error ARCHIVES is `$(ARCHIVES)`, but must be thin or standalone))
	@install -d "$(ROOT)/include" "$(LIB_ROOT)/pkgconfig" "$(LIB_ROOT)/cmake/shinai" "$(ROOT)/share/doc/shinai"
	@install -D -m 755 tools/relink/shinai_relink.py "$(ROOT)/bin/shinai-relink"
	@install -D -m 644 -t "$(ROOT)/share/shinai" tools/drop-ins/symbols.txt
	@umask 022 && echo "$(call path_between,$(PREFIX),$(FULL_LIBDIR))" > "$(ROOT)/share/shinai/libdir.txt"
	@install -m 644 include/* "$(ROOT)/include"
	@install -m 644 LICENSE-* "$(ROOT)/share/doc/shinai"
	@for name in $(INSTALLED_LIBRARIES); do \
	    install -m 644 $(LIB)/lib$$name.a "$(LIB_ROOT)" && \
	    install -m 755 $(LIB)/lib$$name.so.1 "$(LIB_ROOT)" && \
	    ln -sf lib$$name.so.1 "$(LIB_ROOT)/lib$$name.so" || exit; \
	done
ifeq ($(ARCHIVES),thin)
	@install -D -m 644 -t "$(LIB_ROOT)/shinai" $(LIBRARY_OBJECT)
	@for name in $(DROP_INS); do \
	    install -D -m 644 -t "$(LIB_ROOT)/shinai/$$name" $(OBJECTS)/$$name/*.o || exit; \
	done
else
	@umask 022 && for name in $(DROP_INS); do \
	    archive="$(LIB_ROOT)/libshinai_$$name.a" && rm "$$archive" && \
	    $(AR) rcs "$$archive" $(OBJECTS)/$$name/*.o $(LIBRARY_OBJECT) || exit; \
	done
endif
	@umask 022 && $(call write_pc,shinai,Splines for interpolation and smoothing and fitting)
	@umask 022 && for name in $(DROP_INS); do \
	    $(call write_pc,shinai_$$name,The classic routines of $$name on Shinai, -lshinai) || exit; \
	done
	@umask 022 && for file in $(CMAKE_TEMPLATES); do \
	    $(FILL_IN) tools/packaging/$$file.in > "$(LIB_ROOT)/cmake/shinai/$$file" || exit; \
	done
	@install -m 644 tools/packaging/*.cmake "$(LIB_ROOT)/cmake/shinai"
	@echo "Installed in $(ROOT)"

# It removes by name, and then those of Shinai's own directories that are empty.
uninstall:
	@rm -f "$(ROOT)/bin/shinai-relink" "$(ROOT)/share/shinai/symbols.txt" "$(ROOT)/share/shinai/libdir.txt" \
	    $(patsubst %,"$(ROOT)/%",$(wildcard include/*)) $(patsubst %,"$(ROOT)/share/doc/shinai/%",$(wildcard LICENSE-*)) \
	    $(patsubst %,"$(LIB_ROOT)/cmake/shinai/%",$(CMAKE_TEMPLATES) $(notdir $(wildcard tools/packaging/*.cmake)))
	@for name in $(INSTALLED_LIBRARIES); do \
	    rm -f "$(LIB_ROOT)/lib$$name.a" "$(LIB_ROOT)/lib$$name.so" "$(LIB_ROOT)/lib$$name.so.1" \
	        "$(LIB_ROOT)/pkgconfig/$$name.pc" || exit; \
	done
	@rm -f "$(LIB_ROOT)/shinai/shinai.o" $(DROP_INS:%="$(LIB_ROOT)/shinai/%"/*.o)
	@for directory in $(DROP_INS:%="$(LIB_ROOT)/shinai/%") "$(LIB_ROOT)/shinai" "$(LIB_ROOT)/cmake/shinai" \
	    "$(ROOT)/share/shinai" "$(ROOT)/share/doc/shinai"; do \
	    test ! -d "$$directory" || rmdir --ignore-fail-on-non-empty "$$directory" || exit; \
	done
	@echo "Removed from $(ROOT)"

# The tarball's libraries are linked against an old glibc, and so load on any later one. SYSROOT
# names a tree that has it; by default it comes from conda-forge, if micromamba is here.
PROCESSOR = $(firstword $(subst -, ,$(shell $(CC) -dumpmachine)))
DIST = shinai-$(VERSION)-$(PROCESSOR)-linux
TARBALL = $(abspath $(BUILD)/$(DIST).tar.gz)
OLDEST_GLIBC := 2.17
CONDA_SYSROOT = $(abspath $(BUILD)/tools/sysroot)/$(PROCESSOR)-conda-linux-gnu/sysroot
SYSROOT :=
# $(call against,sysroot)
against = --sysroot=$1 -B$1/usr/lib64 -L$1/lib64 -L$1/usr/lib64

dist: all
	@rm -rf $(BUILD)/$(DIST) $(BUILD)/dist/lib/*.so*
	@sysroot="$(SYSROOT)"; \
	if test -z "$$sysroot" && sh tools/conda.sh $(BUILD)/tools/sysroot sysroot_linux-$(PROCESSOR:x86_64=64)=$(OLDEST_GLIBC); then \
	    sysroot="$(CONDA_SYSROOT)"; fi; \
	test -n "$$sysroot" || echo "Warning: this tarball will need this machine's glibc. Set SYSROOT for an older one." >&2; \
	$(MAKE) --no-print-directory install BUILD=$(BUILD)/dist FORWARDERS=$(FORWARDERS) \
	    LDFLAGS="$(LDFLAGS) $${sysroot:+$(call against,$$sysroot)}" DESTDIR= PREFIX=$(BUILD)/$(DIST) LIBDIR=lib > /dev/null
	@cp -R README.md docs $(BUILD)/$(DIST)/share/doc/shinai
	tar -C $(BUILD) --owner=0 --group=0 -czf $(BUILD)/$(DIST).tar.gz $(DIST)

# Builds programs outside the checkout, from the tarball and from a clone of the last commit.
test-package: dist
	@$(NEED) git pkg-config cmake ninja g++ clang gfortran python3
	sh tests/package/run.sh $(TARBALL) $(abspath $(RUST_ARCHIVE))
