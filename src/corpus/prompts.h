// Asterisk's English telephone prompts, read by Allison Smith, as a small corpus.
#pragma once

#include <string>

namespace quorum {

struct PromptSources {
  std::string transcripts;   ///< Lines of `name: Text.`
  std::string audio_folder;  ///< Holds `name.wav`.
  std::string cmudict;
};

/// Writes train, dev, eval, lexicon.txt and left_out.txt into `out_folder`.
/// Prompts with the same words fall in the same set.
void prepare_prompts(const PromptSources& sources, int seed, const std::string& out_folder);

}  // namespace quorum
