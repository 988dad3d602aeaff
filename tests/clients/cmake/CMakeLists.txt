# Asks for PROJ.4 in all the ways in which its clients did.
cmake_minimum_required(VERSION 3.13)
project(client C)

find_package(PROJ4 4.8 REQUIRED)
if(NOT EXISTS "${PROJ4_INCLUDE_DIR}/proj_api.h" OR NOT EXISTS "${PROJ4_BINARY_DIRS}/cs2cs")
  message(FATAL_ERROR "the package names wrong folders")
endif()
add_executable(by_package ../client.c)
target_link_libraries(by_package ${PROJ4_LIBRARIES})

find_path(FOUND_HEADERS proj_api.h)
find_library(FOUND_LIBRARY proj)
add_executable(by_search ../client.c)
target_include_directories(by_search PRIVATE "${FOUND_HEADERS}")
target_link_libraries(by_search "${FOUND_LIBRARY}")

find_package(PkgConfig REQUIRED)
pkg_check_modules(LISTED REQUIRED IMPORTED_TARGET proj<5)
add_executable(by_pkg_config ../client.c)
target_link_libraries(by_pkg_config PkgConfig::LISTED)

install(TARGETS by_package by_search by_pkg_config DESTINATION bin)
