file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
add_library(quorum STATIC ${sources})
target_include_directories(quorum PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(quorum SYSTEM PRIVATE ${QUORUM_HIGHWAY})
target_link_libraries(quorum PUBLIC ${QUORUM_LIBRARIES})
set_source_files_properties(base/options.cc PROPERTIES
                            COMPILE_DEFINITIONS QUORUM_VERSION="${PROJECT_VERSION}")
