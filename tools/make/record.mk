# The record of what releases have promised: symbols, signatures, struct layouts and constants.
# Lines are only ever added to it.

RECORD := tools/abi/record.txt

.PHONY: check-abi record-abi

$(BUILD)/abi.txt: all
	@$(BINDINGS) --abi > $@.unsorted
	@for name in shinai $(DROP_INS:%=shinai_%); do \
	    readelf -d $(LIB)/lib$$name.so | sed -n 's/.*soname: \[\(.*\)\]/soname \1/p'; \
	    nm -D --defined-only $(LIB)/lib$$name.so | awk -v name=$$name '{ print "symbol lib" name, $$3 }'; \
	done >> $@.unsorted
	@LC_ALL=C sort -u $@.unsorted > $@

check-abi: $(BUILD)/abi.txt
	@if LC_ALL=C comm -23 $(RECORD) $< | grep .; then \
	    echo "These were released, and have been removed or changed." >&2; exit 1; fi
	@if LC_ALL=C comm -13 $(RECORD) $< | grep .; then \
	    echo "These are new: add them with \`make record-abi\`." >&2; exit 1; fi
	@echo "The ABI matches its record."

record-abi: $(BUILD)/abi.txt
	LC_ALL=C sort -u $(RECORD) $< -o $(RECORD)

# Release 1.1.0.
RELEASE_COMMIT := 0d7f169

.PHONY: test-released

test-released: all
	@$(NEED) git g++ gfortran
	CARGO="$(CARGO)" sh tests/released.sh $(RELEASE_COMMIT) $(LIB) $(BUILD)/released
