# A user of an installed tree, for targets whose C library is not here.
cmake_minimum_required(VERSION 3.18)
project(user C)

find_package(shinai REQUIRED COMPONENTS fitpack_r8)
add_executable(shared no_headers.c)
target_link_libraries(shared shinai::fitpack_r8)
add_executable(static no_headers.c)
target_link_libraries(static shinai::fitpack_r8_static)
