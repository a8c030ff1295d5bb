# The shared and the static library, both made from one object that exports only shinai_*.

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SONAME := libshinai.so.1
RUST_ARCHIVE := $(CARGO_TARGET_DIR)/c/release/libshinai.a
SYSTEM_LIBS := -lm -lpthread -ldl
LINK_SHARED := -L$(LIB) -Wl,-rpath,$(abspath $(LIB)) -lshinai

OBJCOPY ?= objcopy

all: $(LIB)/libshinai.so $(LIB)/libshinai.a

# Link-time optimisation needs the archive to be built alone. Cargo runs only when a source has
# changed, so that `sudo make install` after `make` does not need Rust on root's path.
$(RUST_ARCHIVE): Cargo.toml Cargo.lock $(shell find src -name '*.rs')
	@$(NEED) cargo cc
	@echo "Optimising the library, which takes a few minutes"
	@$(CARGO) rustc --quiet --release --lib --crate-type staticlib --target-dir $(CARGO_TARGET_DIR)/c
	@touch $@

# Rust's own symbols become local, so that they cannot clash with another Rust library's.
# Section groups go too: the linker would merge them by name with that library's.
$(BUILD)/shinai.o: $(RUST_ARCHIVE)
	@mkdir -p $(@D)
	@readelf -sW $< | awk '$$5 == "GLOBAL" && $$7 != "UND" && $$8 ~ /^shinai_/ { print $$8 }' \
	    | sort -u > $(BUILD)/exports.txt
	@$(LD) -r --gc-sections --force-group-allocation $$(sed 's/^/-u /' $(BUILD)/exports.txt) $< -o $@
	@$(OBJCOPY) --strip-debug --remove-section=.llvmbc --remove-section=.llvmcmd \
	    --keep-global-symbols=$(BUILD)/exports.txt $@

$(LIB)/libshinai.a: $(BUILD)/shinai.o
	@mkdir -p $(@D) && rm -f $@
	$(AR) rcs $@ $<

$(LIB)/libshinai.so: $(BUILD)/shinai.o
	@mkdir -p $(@D)
	$(CC) -shared $(LDFLAGS) -Wl,-soname,$(SONAME) -Wl,--gc-sections,-Bsymbolic,-z,defs,-z,noexecstack \
	    $< $(SYSTEM_LIBS) -o $(LIB)/$(SONAME)
	@ln -sf $(SONAME) $@
