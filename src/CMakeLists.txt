file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
set_source_files_properties(base/options.cc PROPERTIES
                            COMPILE_DEFINITIONS QUORUM_VERSION="${PROJECT_VERSION}")
# A program that needs one file of a unit gets all of it, and loads every library that it calls.
# These would bring OpenBLAS, libsndfile or all of ICU to programs that start faster without them.
set_source_files_properties(
  audio/audio.cc
  audio/fft.cc
  base/linalg.cc
  combine/calibration.cc
  feat/extraction.cc
  graph/g2p.cc graph/g2p_guesser.cc graph/letter_alignment.cc graph/make_lexicon.cc
  graph/pronouncer.cc graph/text_grammar.cc graph/written_text.cc
  model/family.cc
  normalise/numeral_speller.cc normalise/spoken.cc
  report/score_details.cc
  score/read_test_set.cc score/scored_text.cc
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The JSON library takes as long to compile as the rest of its folder.
set_source_files_properties(text/format/parse_json.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# And these would bring OpenFst, or the rest of their folder would bring it to them.
set_source_files_properties(
  decode/aligner.cc
  graph/dictionary_read.cc graph/foreign_fst.cc graph/graph_file.cc graph/labelled_graph.cc
  graph/openfst.cc
  model/acoustic_model.cc model/vocabulary_change.cc
  recognise/align_recordings.cc recognise/audio_aligner.cc
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Before version 1.8 its headers need C++17.
set_source_files_properties(graph/openfst.cc PROPERTIES COMPILE_OPTIONS "-std=c++17;-O1")
embed_text(sources quorum::html::kStyleSheet report/report.css)

function(add_quorum_library name)
  add_library(${name} ${ARGN} ${sources})
  target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_include_directories(${name} SYSTEM PRIVATE ${QUORUM_HIGHWAY} ${QUORUM_OPENFST})
  target_link_libraries(${name} PUBLIC ${QUORUM_LIBRARIES})
  if(QUORUM_UNITY)
    compile_by_folder(${name})
  endif()
endfunction()

add_quorum_library(quorum STATIC)
if(QUORUM_SANITIZE)
  add_quorum_library(quorum-sanitized OBJECT EXCLUDE_FROM_ALL)
  # UBSan's checks of each pointer add two fifths to the compile time, and ASan sees most such faults.
  target_compile_options(quorum-sanitized PRIVATE -O0 -g1 -D_GLIBCXX_ASSERTIONS
                         -fsanitize=${QUORUM_SANITIZE} -fno-sanitize-recover=all
                         -fno-sanitize=null,alignment,vptr,pointer-overflow,object-size)
  target_link_options(quorum-sanitized INTERFACE -fsanitize=${QUORUM_SANITIZE})
endif()
