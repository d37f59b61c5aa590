// The environmental noises of ESC-10, by themselves or as part of ESC-50.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quorum {

struct NoiseClass {
  std::string_view name;
  std::string_view esc10_folder;  ///< Which holds files like 1-17367-A.ogg.
  int esc50_target;               ///< The last number in audio/1-17367-A-10.wav.
};

/// The paths of a class's clips in the folds `first_fold` to `last_fold`, sorted, and at least one.
/// Clips that were cut from one recording are in one fold.
std::vector<std::string> find_noise_clips(const std::string& corpus, const NoiseClass& noise,
                                          int first_fold, int last_fold);

}  // namespace quorum
