# `make demo [DATA=file]`: see docs/demo.md.

.PHONY: demo

DEMO_SETTINGS := X Y SIGMA NOISE ROBUST SEPARATOR DECIMAL DATES MISSING FIRST_LINE LAST_LINE

# Values reach the program through the environment, so that a path or a name may hold any character.
# Settings count only on the command line: a shell may have an X of its own.
demo_setting = $(if $(filter command,$(origin $1)),$(value $1))
$(foreach name,$(DEMO_SETTINGS),$(eval demo: export DEMO_$(name) := $$(call demo_setting,$(name))))
demo: export DEMO_DATA := $(or $(value DATA),data/mauna_loa_co2_weekly.csv)
unexport DATA

ifeq ($(value DATA)$(call demo_setting,NOISE)$(call demo_setting,SIGMA),)
demo: export DEMO_NOISE := 0.4
endif

# Not every shell expands the tilde in DATA=~/file.
demo: all $(BUILD)/demo
	@rm -f $(BUILD)/demo.svg
	@case $$DEMO_DATA in "~/"*) DEMO_DATA=$$HOME/$${DEMO_DATA#??};; esac; \
	    $(BUILD)/demo PLOT=$(BUILD)/demo.svg $(foreach name,DATA $(DEMO_SETTINGS),"$(name)=$$DEMO_$(name)")

# Neither CFLAGS nor warnings may stop a first run; tests/demo.rs compiles it strictly.
$(BUILD)/demo: $(wildcard c-examples/demo/*) c-examples/plot.h include/shinai.h $(RUST_ARCHIVE) $(BUILD)/profile
	@mkdir -p $(@D)
	@$(CC) -std=c99 -O2 -Iinclude $(filter %.c,$^) $(RUST_ARCHIVE) $(DROP_UNUSED) $(SYSTEM_LIBS) -o $@
