# Each file is one program, named after it.
file(GLOB_RECURSE mains CONFIGURE_DEPENDS *.cc)
foreach(main IN LISTS mains)
  cmake_path(GET main STEM program)
  add_executable(${program} ${main})
  target_link_libraries(${program} PRIVATE quorum)
  # A main() only parses options and calls the library, so it is built for compile time.
  target_compile_options(${program} PRIVATE $<$<CONFIG:Release>:-O1>)
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endforeach()
