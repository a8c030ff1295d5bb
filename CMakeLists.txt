# The libraries, on Linux, Windows and macOS: by itself, by add_subdirectory or by FetchContent.
# docs/installing.md lists the targets and the settings.
cmake_minimum_required(VERSION 3.18...3.31)

if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_CURRENT_BINARY_DIR)
  message(FATAL_ERROR "Building here would overwrite the Makefile. Delete CMakeCache.txt, and run: cmake -B build")
endif()

# `cmake --install --config Release` leaves out the targets' locations if the build has another type, or none.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}" is_top_level)
if(is_top_level AND NOT DEFINED ENV{CMAKE_BUILD_TYPE})
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The configuration, for a generator that has only one")
endif()

file(STRINGS Cargo.toml version REGEX "^version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(shinai VERSION ${version} LANGUAGES C)

option(SHINAI_INSTALL "Build every library and install it; otherwise only those that are linked" ${is_top_level})

include(GNUInstallDirs)
include(tools/cmake/archive.cmake)
include(tools/cmake/libraries.cmake)
include(tools/cmake/drop-ins.cmake)
include(tools/packaging/shinai-fortran.cmake)

set(shinai_FORTRAN_SOURCE "${PROJECT_SOURCE_DIR}/include/shinai.f90" CACHE INTERNAL "The Fortran module")
_shinai_add_fortran("${shinai_FORTRAN_SOURCE}")

if(SHINAI_INSTALL)
  include(tools/cmake/install.cmake)
endif()
