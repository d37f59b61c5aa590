// Finding and checking the files of Aurora 2.
#pragma once

#include <string>
#include <vector>

#include "corpus/noisy_set.h"

namespace quorum {

struct AuroraFile {
  std::string path;
  NoisyUtterance utterance;
};

struct AuroraFiles {
  std::vector<AuroraFile> train_clean, train_multi, test;
};

/// `corpus` is the folder `speechdata` or the one that holds it; names may be in either case.
/// It opens no file. One error lists all the folders and files that are missing.
AuroraFiles find_aurora2_files(const std::string& corpus);

}  // namespace quorum
