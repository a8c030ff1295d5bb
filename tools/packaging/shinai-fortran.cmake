# shinai::fortran and shinai::fortran_static: the module, on the shared or the static library.
# A compiled module suits one compiler and its flags, so the project that links it builds it, once.

function(_shinai_add_module name library source)
  set(modules "${CMAKE_CURRENT_BINARY_DIR}/shinai_${name}_modules")
  file(MAKE_DIRECTORY "${modules}")
  add_library(shinai_${name} STATIC EXCLUDE_FROM_ALL "${source}")
  set_target_properties(shinai_${name} PROPERTIES Fortran_MODULE_DIRECTORY "${modules}"
    Fortran_FORMAT FREE Fortran_PREPROCESS OFF POSITION_INDEPENDENT_CODE ON)
  target_include_directories(shinai_${name} INTERFACE "${modules}")
  target_link_libraries(shinai_${name} PUBLIC shinai::${library})
  add_library(shinai::${name} ALIAS shinai_${name})
endfunction()

function(_shinai_add_fortran source)
  if(CMAKE_Fortran_COMPILER_LOADED AND NOT TARGET shinai::fortran)
    _shinai_add_module(fortran shinai "${source}")
    _shinai_add_module(fortran_static static "${source}")
  endif()
endfunction()
