# shinai::NAME and shinai::NAME_static, for each drop-in library of tools/drop-ins/symbols.txt.

shinai_read(forwarders "[a-z0-9_]+ [a-z0-9_]+" "${PROJECT_SOURCE_DIR}/tools/drop-ins/symbols.txt")
set(drop_ins ${forwarders})
list(TRANSFORM drop_ins REPLACE " .*" "")
list(REMOVE_DUPLICATES drop_ins)

foreach(name IN LISTS drop_ins)
  string(REGEX REPLACE "_.*" "" family ${name})
  set(symbols ${forwarders})
  list(FILTER symbols INCLUDE REGEX "^${name} ")
  list(TRANSFORM symbols REPLACE ".* " "")

  # One object for each routine, so that a program may keep its own copy of any.
  set(sources "")
  set(intel_symbols "")
  foreach(symbol IN LISTS symbols)
    set(text "#define FORWARD_${name}_${symbol}\n#include \"${family}.c\"\n")
    if(WIN32)
      # Intel's compiler calls CURFIT where gfortran calls curfit_.
      string(REGEX REPLACE "_$" "" intel_symbol ${symbol})
      string(TOUPPER ${intel_symbol} intel_symbol)
      string(APPEND text "#define ${symbol} ${intel_symbol}\n#include \"${family}.c\"\n")
      list(APPEND intel_symbols ${intel_symbol})
    endif()
    shinai_write(${name}/${symbol}.c "${text}")
    list(APPEND sources "${generated}/${name}/${symbol}.c")
  endforeach()

  set(target shinai_${name})
  shinai_add_library(${target}_objects OBJECT ${sources})
  target_include_directories(${target}_objects PRIVATE include tools/drop-ins)
  # Optimised in every configuration, a forwarder is one jump.
  if(NOT WIN32)
    target_compile_options(${target}_objects PRIVATE -O2 $<$<C_COMPILER_ID:GNU,Clang>:-fno-plt>)
  endif()

  # The headers also declare shinai_last_error and the prefixed routines, so users get libshinai too.
  list(APPEND symbols ${intel_symbols})
  shinai_add_shared(${target} "${symbols}" $<TARGET_OBJECTS:${target}_objects>)
  target_link_libraries(${target} PUBLIC shinai)
  shinai_publish(${target} ${name})

  shinai_add_library(${target}_static STATIC $<TARGET_OBJECTS:${target}_objects>)
  set_property(TARGET ${target}_static PROPERTY OUTPUT_NAME ${target}${static_tag})
  target_link_libraries(${target}_static PUBLIC shinai_static)
  shinai_publish(${target}_static ${name}_static)
endforeach()
