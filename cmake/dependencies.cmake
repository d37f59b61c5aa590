find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(fmt REQUIRED)
find_package(ICU 63 REQUIRED COMPONENTS i18n uc)
find_package(nlohmann_json 3.7 REQUIRED)
find_path(QUORUM_OPENFST fst/fst.h REQUIRED)  # Version 1.7.9 or 1.8.
find_path(QUORUM_HIGHWAY hwy/highway.h REQUIRED)  # Its headers only: see src/base/simd.h.

set(QUORUM_LIBRARIES fmt::fmt ICU::i18n ICU::uc ZLIB::ZLIB Threads::Threads ${CMAKE_DL_LIBS})
list(APPEND QUORUM_LIBRARIES nlohmann_json::nlohmann_json)
foreach(name IN ITEMS fst lapacke openblas sndfile soxr)
  find_library(QUORUM_LIBRARY_${name} ${name})
  if(NOT QUORUM_LIBRARY_${name})
    message(FATAL_ERROR "The library '${name}' is missing; tools/install-packages.sh installs it.")
  endif()
  list(APPEND QUORUM_LIBRARIES ${QUORUM_LIBRARY_${name}})
endforeach()
