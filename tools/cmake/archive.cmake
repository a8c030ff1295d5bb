# The one call of Cargo. It leaves the file `archive`, which the target shinai_archive makes.

set(SHINAI_CARGO_PROFILE release CACHE STRING "A profile of Cargo.toml; `bare` compiles quickest")
set(SHINAI_CARGO_FLAGS "" CACHE STRING "Further arguments for Cargo, such as --offline")
set(SHINAI_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds; build trees may share it")
set(SHINAI_RUST_TARGET "" CACHE STRING "Rust's name for the target; empty to follow the C compiler")
set(SHINAI_RUST_ARCHIVE "" CACHE FILEPATH "An archive that Cargo has built already, to use instead of calling it")

# Rust's name for the processor that the C compiler builds for.
function(shinai_processor result)
  set(name "${CMAKE_SYSTEM_PROCESSOR}")
  if(APPLE AND CMAKE_OSX_ARCHITECTURES)
    set(name "${CMAKE_OSX_ARCHITECTURES}")
    if(name MATCHES ";")
      message(FATAL_ERROR "Shinai builds for one processor at a time: join the libraries with lipo")
    endif()
  elseif(CMAKE_C_COMPILER_ARCHITECTURE_ID)
    set(name "${CMAKE_C_COMPILER_ARCHITECTURE_ID}")
  endif()
  string(TOLOWER "${name}" name)
  if(name MATCHES "^(x86_64|amd64|x64|x86|i[3-6]86)$")
    set(name x86_64)
    if(CMAKE_SIZEOF_VOID_P EQUAL 4)
      set(name i686)
    endif()
  elseif(name MATCHES "^(aarch64|arm64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
    set(name aarch64)
  else()
    set(name "")
  endif()
  set(${result} "${name}" PARENT_SCOPE)
endfunction()

function(shinai_rust_target result)
  execute_process(COMMAND "${SHINAI_CARGO}" -vV OUTPUT_VARIABLE about ERROR_VARIABLE about)
  if(NOT about MATCHES "host: ([^\r\n]+)")
    message(FATAL_ERROR "${SHINAI_CARGO} does not run: ${about}")
  endif()
  set(host "${CMAKE_MATCH_1}")
  shinai_processor(processor)
  if(processor AND APPLE)
    set(target ${processor}-apple-darwin)
  elseif(processor AND MINGW)
    set(target ${processor}-pc-windows-gnu)
  elseif(processor AND WIN32)
    set(target ${processor}-pc-windows-msvc)
  elseif(processor AND NOT CMAKE_CROSSCOMPILING)
    string(REGEX MATCH "-.*" system "${host}")
    set(target ${processor}${system})
  elseif(processor AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(target ${processor}-unknown-linux-gnu)
  elseif(NOT CMAKE_CROSSCOMPILING)
    set(target ${host})
  else()
    message(FATAL_ERROR "Set SHINAI_RUST_TARGET to Rust's name for ${CMAKE_SYSTEM_NAME} on ${CMAKE_SYSTEM_PROCESSOR}")
  endif()
  set(${result} ${target} PARENT_SCOPE)
endfunction()

# With Microsoft's naming, shinai.lib is the DLL's import library.
if(CMAKE_STATIC_LIBRARY_SUFFIX STREQUAL CMAKE_IMPORT_LIBRARY_SUFFIX)
  set(static_tag _static)
else()
  set(static_tag "")
endif()
set(archive_name "${CMAKE_STATIC_LIBRARY_PREFIX}shinai${static_tag}${CMAKE_STATIC_LIBRARY_SUFFIX}")
set(archive "${PROJECT_BINARY_DIR}/${archive_name}")

if(SHINAI_RUST_ARCHIVE)
  add_custom_command(OUTPUT "${archive}"
    COMMAND "${CMAKE_COMMAND}" -E copy "${SHINAI_RUST_ARCHIVE}" "${archive}"
    DEPENDS "${SHINAI_RUST_ARCHIVE}" VERBATIM)
else()
  find_program(SHINAI_CARGO cargo PATHS ENV CARGO_HOME "$ENV{HOME}/.cargo" "$ENV{USERPROFILE}/.cargo"
    PATH_SUFFIXES bin NO_CMAKE_FIND_ROOT_PATH DOC "Rust's build tool")
  if(NOT SHINAI_CARGO)
    message(FATAL_ERROR "Rust is missing: install version 1.89 or later, with rustup, or set SHINAI_CARGO")
  endif()
  set(rust_target "${SHINAI_RUST_TARGET}")
  if(NOT rust_target)
    shinai_rust_target(rust_target)
  endif()
  message(STATUS "Shinai: Rust target ${rust_target}, profile ${SHINAI_CARGO_PROFILE}")

  string(REGEX REPLACE "^dev$" debug profile_directory "${SHINAI_CARGO_PROFILE}")
  set(cargo_archive libshinai.a)
  if(rust_target MATCHES "-msvc$")
    set(cargo_archive shinai.lib)
  endif()
  # Make does not hand its job server to this command, and Cargo would warn of that.
  set(environment --unset=MAKEFLAGS --unset=MFLAGS)
  if(APPLE AND CMAKE_OSX_DEPLOYMENT_TARGET)
    list(APPEND environment "MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET}")
  endif()
  separate_arguments(cargo_flags NATIVE_COMMAND "${SHINAI_CARGO_FLAGS}")
  file(GLOB_RECURSE rust_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/*.rs")

  # Link-time optimisation needs the archive to be built alone.
  add_custom_command(OUTPUT "${archive}"
    COMMAND "${CMAKE_COMMAND}" -E env ${environment}
      "${SHINAI_CARGO}" rustc --locked --lib --crate-type staticlib --profile ${SHINAI_CARGO_PROFILE}
      --target ${rust_target} --target-dir "${SHINAI_CARGO_TARGET_DIR}" ${cargo_flags} -- --cfg shinai_own_std
    COMMAND "${CMAKE_COMMAND}" -E copy
      "${SHINAI_CARGO_TARGET_DIR}/${rust_target}/${profile_directory}/${cargo_archive}" "${archive}"
    DEPENDS "${PROJECT_SOURCE_DIR}/Cargo.toml" "${PROJECT_SOURCE_DIR}/Cargo.lock" ${rust_sources}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    COMMENT "Compiling Shinai with Cargo"
    USES_TERMINAL VERBATIM)
endif()

if(SHINAI_INSTALL)
  add_custom_target(shinai_archive ALL DEPENDS "${archive}")
else()
  add_custom_target(shinai_archive DEPENDS "${archive}")
endif()
