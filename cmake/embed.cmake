# Appends to a list of sources a C++ file that defines the string `name` as the text of `file`.
function(embed_text list_name name file)
  file(READ ${file} text)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  cmake_path(GET file FILENAME leaf)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded/${leaf}.cc)
  string(REGEX MATCH "^(.*)::(.*)$" parts ${name})
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
namespace @CMAKE_MATCH_1@ {
extern const char* const @CMAKE_MATCH_2@ = R"embedded(@text@)embedded";
}
]])
  set(${list_name} ${${list_name}} ${source} PARENT_SCOPE)
endfunction()
