#pragma once

#include <string>

#include "base/options.h"

namespace quorum {

struct LangOptions {
  std::string oov_word = "<unk>";
  std::string silence_phones = "SIL,SPN";
  std::string vocabulary;
  std::string phones_of;
  int speech_states = 3;
  float silence_probability = 0.5F;
  bool position_dependent_phones = true;
  bool share_stress = true;

  void register_with(Options& options);
};

/// Writes a lang directory in Kaldi's layout.
void make_lang(const std::string& lexicon_file, const std::string& folder,
               const LangOptions& options);

}  // namespace quorum
