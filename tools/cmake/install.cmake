# The installed tree of `make install`, from the same templates.

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/shinai")
set(templates "${PROJECT_SOURCE_DIR}/tools/packaging")

install(TARGETS ${installed_targets} EXPORT shinai-targets)
install(EXPORT shinai-targets NAMESPACE shinai:: DESTINATION "${package}")
install(FILES "${archive}" TYPE LIB)
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES LICENSE-APACHE LICENSE-MIT DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/shinai")

# The tree may be moved, so its files name each other by relative paths.
function(shinai_path result from to)
  file(RELATIVE_PATH path "${from}" "${to}")
  string(REGEX REPLACE "/$" "" path "${path}")
  set(${result} "${path}" PARENT_SCOPE)
endfunction()
shinai_path(LIBDIR "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_LIBDIR}")
shinai_path(INCLUDEDIR "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
shinai_path(LIBDIR_TO_PREFIX "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_PREFIX}")
set(VERSION ${PROJECT_VERSION})
set(POINTER_SIZE ${CMAKE_SIZEOF_VOID_P})

foreach(file shinai-config.cmake shinai-config-version.cmake)
  configure_file("${templates}/${file}.in" "${generated}/${file}" @ONLY)
  install(FILES "${generated}/${file}" DESTINATION "${package}")
endforeach()
install(FILES "${templates}/shinai-fortran.cmake" DESTINATION "${package}")

list(TRANSFORM system_libraries PREPEND -l OUTPUT_VARIABLE flags)
list(APPEND flags ${drop_unused} ${keep_threads})
list(JOIN flags " " PRIVATE_LIBS)
function(shinai_install_pc NAME DESCRIPTION LIBS)
  # pkg-config splits a path at a bare space.
  foreach(path LIBDIR INCLUDEDIR LIBDIR_TO_PREFIX)
    string(REPLACE " " "\\ " ${path} "${${path}}")
  endforeach()
  configure_file("${templates}/library.pc.in" "${generated}/${NAME}.pc" @ONLY)
  install(FILES "${generated}/${NAME}.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endfunction()
shinai_install_pc(shinai "Splines for interpolation and smoothing and fitting" -lshinai)
foreach(name IN LISTS drop_ins)
  shinai_install_pc(shinai_${name} "The classic routines of ${name} on Shinai" "-lshinai_${name} -lshinai")
endforeach()

# shinai-relink looks for its files beside its own directory.
shinai_path(bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}/.." "${CMAKE_INSTALL_FULL_LIBDIR}")
shinai_write(libdir.txt "${bin_to_lib}\n")
get_filename_component(relink_data "${CMAKE_INSTALL_BINDIR}" DIRECTORY)
if(NOT relink_data)
  set(relink_data .)
endif()
install(PROGRAMS tools/relink/shinai_relink.py TYPE BIN RENAME shinai-relink)
install(FILES tools/drop-ins/symbols.txt "${generated}/libdir.txt" DESTINATION "${relink_data}/share/shinai")
