# The manual's programs and figures.

.PHONY: test-manual figures

test: test-manual

test-manual: all
	@$(NEED) g++ gfortran
	sh tests/manual.sh $(LIB) $(BUILD)/manual

$(BUILD)/figures/%: c-examples/%.c $(wildcard c-examples/*.h) $(LIB)/libshinai.so
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(C_STRICT) -Iinclude $< $(LINK_SHARED) -lm -o $@

# The examples that draw them, and the demo.
figures: $(patsubst c-examples/%.c,$(BUILD)/figures/%,$(shell grep -lE '\.(svg|png)"' c-examples/*.c))
	cd docs/figures && for program in $(abspath $^); do $$program ../../data full > /dev/null || exit; done
	$(MAKE) demo && cp $(BUILD)/demo.svg docs/figures
