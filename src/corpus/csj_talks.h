// Where each edition of CSJ keeps its talks, and which of them are for testing.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "corpus/media.h"

namespace quorum {

struct CsjTalk {
  std::string sdb;  ///< Empty if it is missing.
  /// Paths by recording. A dialog has two, ID-L and ID-R, and any other talk one, ID.
  std::map<std::string, std::string> audio;
};

/// By id, such as A01M0097, whose first letter is the type of talk.
using CsjTalks = std::map<std::string, CsjTalk>;

/// Finds the talks of any of the three editions. Missing folders, discs and test talks go to
/// `check`.
CsjTalks find_csj_talks(const std::string& folder, CorpusCheck& check);

/// eval1, eval2 or eval3; empty for any other talk.
std::string_view csj_test_set(std::string_view id);

/// Whether it is another talk by a speaker of the test sets.
bool is_excluded_from_csj(std::string_view id);

}  // namespace quorum
