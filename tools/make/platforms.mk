# Other systems, processors and compilers. Each installs its tools, so `make test` leaves them out.

NEWEST_GFORTRAN := 16.2.0
# The foreign targets share one directory, and so the macros that Cargo builds for this machine.
PLATFORM_TEST = BUILD=$(abspath $(BUILD)) FOREIGN_TARGET_DIR=$(abspath $(CARGO_TARGET_DIR)/foreign) \
    NEWEST_GFORTRAN=$(NEWEST_GFORTRAN) sh

.PHONY: test-windows test-arm check-macos test-old-glibc test-fortran test-cmake

test-windows:
	@$(NEED) cc cmake ninja clang llvm mingw wine
	@$(PLATFORM_TEST) tests/platforms/windows/run.sh

test-arm:
	@$(NEED) cc arm qemu-aarch64
	@$(PLATFORM_TEST) tests/platforms/arm.sh

check-macos:
	@$(NEED) cc cmake ninja clang llvm
	@$(PLATFORM_TEST) tests/platforms/macos.sh

test-old-glibc: dist
	@$(PLATFORM_TEST) tests/platforms/old_glibc.sh $(TARBALL) $(OLDEST_GLIBC)

test-fortran: all
	@$(NEED) gfortran flang
	@$(PLATFORM_TEST) tests/platforms/fortran.sh $(abspath $(LIB))

# The CMake build, by itself and inside other projects; the conventions of packages; and fpm.
test-cmake: all
	@$(NEED) git pkg-config cmake ninja g++ gfortran python3
	@$(PLATFORM_TEST) tests/package/cmake.sh $(abspath $(RUST_ARCHIVE)) $(PROFILE)
