# A user's project. It takes Shinai from the git URL FETCH, the directory SUBDIRECTORY, or else an installed tree.
cmake_minimum_required(VERSION 3.16)
project(user C CXX Fortran)

set(root ${CMAKE_CURRENT_SOURCE_DIR}/../../..)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_C_VISIBILITY_PRESET hidden)
add_compile_options(-Wall -Werror)

if(FETCH)
  include(FetchContent)
  FetchContent_Declare(shinai GIT_REPOSITORY ${FETCH} GIT_TAG ${FETCH_TAG})
  FetchContent_MakeAvailable(shinai)
elseif(SUBDIRECTORY)
  add_subdirectory(${SUBDIRECTORY} shinai)
else()
  find_package(shinai 1.0 REQUIRED COMPONENTS fortran fitpack_r8)
  find_package(shinai REQUIRED) # a second call must be harmless
endif()

add_library(tour OBJECT ${root}/c-examples/tour.cpp)
target_link_libraries(tour shinai::shinai)

add_executable(cpp_shared $<TARGET_OBJECTS:tour>)
target_link_libraries(cpp_shared shinai::shinai)
add_executable(cpp_static $<TARGET_OBJECTS:tour>)
target_link_libraries(cpp_static shinai::static)

add_executable(f77_shared ${root}/fortran-examples/percur.f)
target_link_libraries(f77_shared shinai::fitpack_r8)
add_executable(f77_static ${root}/fortran-examples/percur.f)
target_link_libraries(f77_static shinai::fitpack_r8_static)
add_executable(own_copy_static ${root}/tests/legacy/own_copy.f)
target_link_libraries(own_copy_static shinai::pppack_r8_static)

# Two programs on one module.
add_executable(f90_shared ${root}/fortran-examples/tour.f90)
target_link_libraries(f90_shared shinai::fortran)
add_executable(second_f90_shared ${root}/fortran-examples/evaluate.f90)
target_link_libraries(second_f90_shared shinai::fortran)
add_executable(f90_static ${root}/fortran-examples/tour.f90)
target_link_libraries(f90_static shinai::fortran_static -static)

add_executable(small_static ${root}/tests/package/small.c)
target_link_libraries(small_static shinai::static)
