# The shared and the static library, both made from one object that exports only shinai_*.

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SONAME := libshinai.so.1
# A profile of Cargo.toml. Only the command line sets it: a shell may have a PROFILE of its own.
PROFILE := release
RUST_ARCHIVE := $(CARGO_TARGET_DIR)/c/$(PROFILE:dev=debug)/libshinai.a
OBJECTS := $(LIB)/shinai
LIBRARY_OBJECT := $(OBJECTS)/shinai.o
SYSTEM_LIBS := -lm -lpthread -ldl
THREAD_FUNCTIONS := tools/packaging/thread-functions.txt
VERSION_SCRIPT := tools/packaging/exports.map
# Each function has a section of its own, so the linker can drop those that a program never reaches.
DROP_UNUSED := -Wl,--gc-sections
LINK_SHARED := -L$(LIB) -Wl,-rpath,$(abspath $(LIB)) -lshinai

OBJCOPY ?= objcopy

all: $(LIB)/libshinai.so $(LIB)/libshinai.a

# Link-time optimisation needs the archive to be built alone. Cargo runs only when a source has
# changed, so that `sudo make install` after `make` does not need Rust on root's path.
$(RUST_ARCHIVE): Cargo.toml Cargo.lock $(shell find src -name '*.rs')
	@$(NEED) cargo cc
	@echo "Optimising the library, which takes a minute or two"
	@$(CARGO) rustc --quiet --profile $(PROFILE) --lib --crate-type staticlib --target-dir $(CARGO_TARGET_DIR)/c \
	    -- --cfg shinai_own_std
	@touch $@

# Rewritten only when the profile changes, so that the libraries never lag behind it.
$(BUILD)/profile: FORCE
	@mkdir -p $(@D) && { echo $(PROFILE) | cmp -s - $@ || echo $(PROFILE) > $@; }

# Rust's own symbols become local, so that they cannot clash with another Rust library's.
# Section groups go too: the linker would merge them by name with that library's.
# Anonymous constants and Rust's backtrace reader get short names: theirs would be 7% of a small program.
$(LIBRARY_OBJECT): $(RUST_ARCHIVE) $(BUILD)/profile $(THREAD_FUNCTIONS)
	@mkdir -p $(@D)
	@readelf -sW $< | awk '$$5 == "GLOBAL" && $$7 != "UND" && $$8 ~ /^shinai_/ { print $$8 }' \
	    | sort -u > $(BUILD)/exports.txt
	@$(LD) -r --gc-sections --force-group-allocation $< -o $@ \
	    $$(sed '/^#/d; s/^/-u /' $(BUILD)/exports.txt $(THREAD_FUNCTIONS))
	@$(OBJCOPY) --strip-debug --remove-section=.llvmbc --remove-section=.llvmcmd \
	    --wildcard --strip-unneeded-symbol='GCC_except_table*' --keep-global-symbols=$(BUILD)/exports.txt $@
	@readelf -sW $@ | awk '$$8 ~ /^anon\.|^_R.*(gimli|addr2line|miniz_oxide|rustc_demangle)/ && !seen[$$8]++ { print $$8, ".La" NR }' \
	    > $(BUILD)/short_names.txt
	@if test -s $(BUILD)/short_names.txt; then $(OBJCOPY) --redefine-syms=$(BUILD)/short_names.txt $@; fi

$(LIB)/libshinai.a: $(LIBRARY_OBJECT)
	@mkdir -p $(@D) && rm -f $@
	$(AR) rcs $@ $<

$(LIB)/libshinai.so: $(LIBRARY_OBJECT) $(VERSION_SCRIPT)
	@mkdir -p $(@D)
	$(CC) -shared $(LDFLAGS) -Wl,-soname,$(SONAME) -Wl,--gc-sections,-Bsymbolic,-z,defs,-z,noexecstack \
	    -Wl,--version-script=$(VERSION_SCRIPT) $< $(SYSTEM_LIBS) -o $(LIB)/$(SONAME)
	@ln -sf $(SONAME) $@
