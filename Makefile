# make          the libraries, in build/lib
# make demo     smooth and fit the CO2 record, or DATA=file
# make test     the tests; .ci/run has the slower ones too
# make lint     formatting, lints, and whether include/ is up to date
# make install  into PREFIX (/usr/local) and LIBDIR (lib), under DESTDIR; `make uninstall` undoes it
# make dist     a tarball of the installed tree, for glibc 2.17 and later
# make bench    speed, as ratios to other libraries
#
# Each file in tools/make/ adds its own targets.

CARGO ?= cargo
BUILD := build
LIB := $(BUILD)/lib
CARGO_TARGET_DIR ?= target

ifeq ($(origin FC),default)
FC := gfortran
endif

CFLAGS ?= -O2
C_STRICT := -std=c99 -Wall -Wextra -Wpedantic -Werror
NEED := sh tools/need.sh

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.PHONY: all clean FORCE

include tools/make/library.mk
include $(filter-out tools/make/library.mk,$(sort $(wildcard tools/make/*.mk)))

clean:
	rm -rf $(BUILD) $(CARGO_TARGET_DIR)
