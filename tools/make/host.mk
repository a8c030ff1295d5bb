# What the library promises to the process that it lives in.

HOST_TESTS := $(BUILD)/host-tests
HOST_CC = $(CC) $(CFLAGS) $(C_STRICT) -D_GNU_SOURCE -Iinclude

.PHONY: test-host

test: test-host

test-host: $(LIB)/libshinai.so
	@mkdir -p $(HOST_TESTS)
	@$(HOST_CC) tests/host/loaded.c $(SYSTEM_LIBS) -o $(HOST_TESTS)/loaded
	@$(HOST_CC) tests/host/huge_pages.c $(LINK_SHARED) -lm -o $(HOST_TESTS)/huge_pages
	$(HOST_TESTS)/loaded $(abspath $<)
	$(HOST_TESTS)/huge_pages
