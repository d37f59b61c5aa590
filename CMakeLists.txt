cmake_minimum_required(VERSION 3.22)
project(Quorum VERSION 0.2.0 LANGUAGES CXX)

option(QUORUM_WERROR "Treat compiler warnings as errors" OFF)
option(QUORUM_UNITY "Compile by folder: faster from scratch, slower after an edit" OFF)
set(QUORUM_SANITIZE "" CACHE STRING "Run the unit tests under these too, as in address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers -fno-math-errno
                    -ffunction-sections $<$<BOOL:${QUORUM_WERROR}>:-Werror>)
# A program loads only the shared libraries that it calls, which keeps its start-up short.
add_link_options(-Wl,--as-needed -Wl,--gc-sections)

include(cmake/dependencies.cmake)
include(cmake/embed.cmake)
include(cmake/unity.cmake)
add_subdirectory(src)
add_subdirectory(bin programs)  # So that build/bin holds the programs and nothing else.
include(cmake/install.cmake OPTIONAL)
enable_testing()
add_subdirectory(tests EXCLUDE_FROM_ALL)
