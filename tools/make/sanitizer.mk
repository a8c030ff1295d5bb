# The unsafe Rust under AddressSanitizer, and the standard library's checks of its preconditions.
# The build is not optimised: it compiles soonest, and keeps every access that the source makes.

SANITIZED := $(BUILD)/sanitizer
SANITIZER_TARGET = $(shell rustc -vV | sed -n 's/^host: //p')
SANITIZER_RUNTIME = $(wildcard $(shell rustc --print target-libdir)/librustc*_rt.asan.a)
SANITIZED_LIBRARY = $(abspath $(CARGO_TARGET_DIR))/sanitizer/$(SANITIZER_TARGET)/unoptimized/deps/libshinai.so

# Its frames are many times the usual size. A broken precondition aborts, and then shows its stack.
SANITIZER_OPTIONS := ASAN_OPTIONS=handle_abort=1:allocator_may_return_null=1 \
    RUST_MIN_STACK=67108864 SHINAI_HOSTILE_STACK=67108864
# A call takes about a hundred times as long here, so the slow searches are left out.
SANITIZER_CALLS ?= 8000
SANITIZER_SEARCHES ?= 0
SANITIZED_HOSTILE := SHINAI_HOSTILE_CALLS=$(SANITIZER_CALLS) SHINAI_HOSTILE_SEARCHES=$(SANITIZER_SEARCHES) \
    SHINAI_HOSTILE_PATIENCE=900
# Checks that are calls compile faster than those in line.
SANITIZED_TEST = $(SANITIZER_OPTIONS) $(SANITIZED_HOSTILE) RUSTC_BOOTSTRAP=1 CARGO_INCREMENTAL=0 \
    RUSTFLAGS="-Zsanitizer=address -Cllvm-args=-asan-instrumentation-with-call-threshold=0 -Cllvm-args=-asan-use-after-return=never" \
    $(CARGO) test --quiet --profile unoptimized --target $(SANITIZER_TARGET) --target-dir $(CARGO_TARGET_DIR)/sanitizer
SANITIZED_CC = $(CC) $(C_STRICT) -Iinclude $1 $(SANITIZED_LIBRARY) \
    -Wl,--whole-archive $(SANITIZER_RUNTIME) -Wl,--no-whole-archive -rdynamic $(SYSTEM_LIBS) -lrt -lgcc_s -o $2

.PHONY: test-sanitizer sanitized-build sanitized-rust sanitized-overrun

test-sanitizer: sanitized-overrun sanitized-rust $(DROP_INS:%=sanitized-replay/%) \
    $(addprefix sanitized-run/,$(wildcard tests/legacy/*.c))

sanitized-build:
	@$(NEED) cargo cc
	@test -n "$(SANITIZER_RUNTIME)" || { echo "This Rust has no AddressSanitizer; rustup's has" >&2; exit 2; }
	@mkdir -p $(SANITIZED)
	@$(SANITIZED_TEST) --no-run --test hostile --test packed --test simd --test simulation

sanitized-overrun: sanitized-build
	@$(call SANITIZED_CC,tests/host/overrun.c,$(SANITIZED)/overrun)
	@$(SANITIZED)/overrun 2>&1 | grep -q heap-buffer-overflow || { echo "The sanitizer missed an overrun" >&2; exit 1; }

sanitized-rust: sanitized-build
	@$(SANITIZED_TEST) --test packed --test simd
	@$(SANITIZED_TEST) --test simulation -- saving:: damage::
	@$(SANITIZED_TEST) --test hostile hostile_calls
	@SHINAI_SIMD=avx2 SHINAI_HOSTILE_SEED=100000 $(SANITIZED_TEST) --test hostile hostile_calls
	@SHINAI_SIMD=portable SHINAI_HOSTILE_SEED=200000 $(SANITIZED_TEST) --test hostile hostile_calls

$(SANITIZED)/replay: sanitized-build
	@$(call SANITIZED_CC,tests/legacy/replay/replay.c,$@)

sanitized-replay/%: $(SANITIZED)/replay $(FORWARDERS)/%/made
	@$(CC) -shared $(FORWARDERS)/$*/*.o $(SANITIZED_LIBRARY) -o $(SANITIZED)/libshinai_$*.so
	@$(SANITIZER_OPTIONS) $< $(SANITIZED)/libshinai_$*.so $(call calls_of,$*) 1

sanitized-run/%: sanitized-build $(DROP_INS:%=$(FORWARDERS)/%/made)
	@echo $*
	@$(call SANITIZED_CC,-D_GNU_SOURCE $* $(FORWARDERS)/$(patsubst -lshinai_%,%,$(call library_of,$*))/*.o,$(SANITIZED)/$(*F).run)
	@$(SANITIZER_OPTIONS) $(SANITIZED)/$(*F).run > /dev/null
