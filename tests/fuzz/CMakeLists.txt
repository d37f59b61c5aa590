# A project of its own, for tools/fuzz.sh: libFuzzer needs Clang, and little of the library.
cmake_minimum_required(VERSION 3.22)
project(QuorumFuzzers LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 20)
set(src ${PROJECT_SOURCE_DIR}/../../src)
include(${src}/../cmake/dependencies.cmake)

# The files that read something, and those that they call. Of the folders that are passed
# over below, only the files named here are compiled.
set(called base/linalg base/log base/matrix base/simd base/text io/descriptor
           io/output gmm/moments gmm/scorer gmm/scorer_kernel transform/gaussian_selector
           graph/graph graph/ngram_model graph/structure lattice/best_path lattice/builder lattice/lattice
           lattice/lattice_write corpus/csj_tags corpus/media corpus/sdb
           graph/g2p_guesser model/description import/manifest corpus/wsj corpus/kana audio/masking
           audio/audio_bytes audio/audio_parts audio/ffmpeg audio/mp3_parts audio/sample_chunk)
list(TRANSFORM called REPLACE ".+" "${src}/\\0.cc" OUTPUT_VARIABLE sources)
file(GLOB_RECURSE transcripts CONFIGURE_DEPENDS ${src}/text/*.cc ${src}/normalise/*.cc)
list(APPEND sources ${transcripts})
file(GLOB_RECURSE all CONFIGURE_DEPENDS ${src}/*.cc)
foreach(file IN LISTS all)
  file(STRINGS ${file} reads REGEX "Reader& |TextReader|Input[& ]|Problems" LIMIT_COUNT 1)
  if(reads AND NOT file MATCHES "/src/(audio|corpus|import|criterion|decode|feat|model|train)/[^/]*$")
    list(APPEND sources ${file})
  endif()
endforeach()

list(APPEND sources ${src}/graph/openfst.cc)
set_source_files_properties(${src}/graph/openfst.cc PROPERTIES COMPILE_OPTIONS -std=c++17
                            SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB own CONFIGURE_DEPENDS *.cc)
add_executable(fuzz-parsers ${own} ${sources})
include(${src}/../cmake/unity.cmake)
compile_by_folder(fuzz-parsers)
set_source_files_properties(${src}/gmm/scorer_kernel.cc PROPERTIES
                            COMPILE_DEFINITIONS HWY_COMPILE_ONLY_STATIC)
target_include_directories(fuzz-parsers PRIVATE ${src} ${PROJECT_SOURCE_DIR}/..)
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(fuzz-parsers PRIVATE ${sanitizers} -O1 -gline-tables-only -ffunction-sections
                                            -D_GLIBCXX_ASSERTIONS)
# What the parsers never call is dropped, so what it would call in turn need not be there.
target_link_options(fuzz-parsers PRIVATE ${sanitizers} -fuse-ld=lld -Wl,--gc-sections)
target_link_libraries(fuzz-parsers PRIVATE ${QUORUM_LIBRARIES})
