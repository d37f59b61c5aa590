# One test program for each layer of src/. Build them all with the target `unit-tests`.
find_package(GTest QUIET)
if(NOT GTest_FOUND)
  return()
endif()

file(GLOB support CONFIGURE_DEPENDS support/*.cc)
add_library(test-support STATIC ${support})
target_include_directories(test-support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test-support PUBLIC quorum GTest::gmock GTest::gtest_main)
target_compile_options(test-support PUBLIC $<$<CONFIG:Release>:-O0>)
set_target_properties(test-support PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# OpenFst's algorithms, for the tests of graphs and the benchmark.
find_library(QUORUM_LIBRARY_fstscript fstscript REQUIRED)
add_library(openfst-peer STATIC support/openfst/peer.cc)
set_target_properties(openfst-peer PROPERTIES CXX_STANDARD 17)
target_include_directories(openfst-peer PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(openfst-peer SYSTEM PRIVATE ${QUORUM_OPENFST})
target_link_libraries(openfst-peer PUBLIC ${QUORUM_LIBRARY_fstscript} ${QUORUM_LIBRARY_fst})

add_custom_target(unit-tests)

# The same compiled tests, on the sanitized library. It comes first, so that where both hold a copy
# of an inline function the linker keeps the checked one.
function(add_sanitized_twin layer)
  add_executable(sanitized-${layer} $<TARGET_OBJECTS:quorum-sanitized>
                 $<TARGET_OBJECTS:test-${layer}> $<TARGET_OBJECTS:test-support>)
  target_link_libraries(sanitized-${layer} PRIVATE quorum-sanitized GTest::gmock GTest::gtest_main)
  add_dependencies(unit-tests sanitized-${layer})
  add_test(NAME sanitized-${layer} COMMAND sanitized-${layer})
endfunction()

file(GLOB layers RELATIVE ${PROJECT_SOURCE_DIR}/src CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/*)
foreach(layer IN LISTS layers)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cc)
  if(sources)
    add_executable(test-${layer} ${sources})
    target_link_libraries(test-${layer} PRIVATE test-support)
    # GoogleTest's headers cost more than the tests, so each layer reads them once.
    set_target_properties(test-${layer} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    add_dependencies(unit-tests test-${layer})
    add_test(NAME ${layer} COMMAND test-${layer})
    if(QUORUM_SANITIZE)
      add_sanitized_twin(${layer})
    endif()
  endif()
endforeach()
target_link_libraries(test-graph PRIVATE openfst-peer)
if(QUORUM_SANITIZE)
  target_link_libraries(sanitized-graph PRIVATE openfst-peer)
endif()

# The scripts share the speech and the system of support/speech.bash, which each run makes afresh.
set(test_data ${CMAKE_CURRENT_BINARY_DIR}/data)
add_test(NAME clear-data COMMAND ${CMAKE_COMMAND} -E rm -rf ${test_data})
set_tests_properties(clear-data PROPERTIES FIXTURES_SETUP data COST 1000)

file(GLOB scripts CONFIGURE_DEPENDS programs/*.bats recipes/*.bats)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME bats-${name} COMMAND bats --print-output-on-failure ${script})
  set_tests_properties(bats-${name} PROPERTIES FIXTURES_REQUIRED data
                       ENVIRONMENT QUORUM_TEST_DATA=${test_data})
  if(script MATCHES "/recipes/[^/]*$")
    set_tests_properties(bats-${name} PROPERTIES COST 100)  # The longest start first.
  endif()
endforeach()

find_package(benchmark QUIET)
if(benchmark_FOUND)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tools/benchmark/*.cc)
  add_executable(kernel-benchmarks ${sources})
  target_link_libraries(kernel-benchmarks PRIVATE test-support openfst-peer benchmark::benchmark)
endif()
