cmake_minimum_required(VERSION 3.16)
project(user C CXX Fortran)

find_package(shinai 1.0 REQUIRED)
find_package(shinai REQUIRED) # a second call must be harmless
set(root ${CMAKE_CURRENT_SOURCE_DIR}/../../..)
set(CMAKE_CXX_STANDARD 17)
add_compile_options(-Wall -Werror)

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

add_executable(small_static ${root}/tests/package/small.c)
target_link_libraries(small_static shinai::static)
