// Corpora as they were copied from their discs: names in either case, legacy encodings, and parts
// that may be missing.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/options.h"

namespace quorum {

/// These two change ASCII letters only.
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);

/// Converts from an encoding that iconv knows. Text that is valid UTF-8 has been converted
/// already, and stays as it is. `name` is for errors.
std::string to_utf8(std::string bytes, const char* encoding, const std::string& name);

/// The folder at a path such as `WAV/core` under `folder`, in whatever case.
std::optional<std::string> find_folder(const std::string& folder, std::string_view path);

/// The first folder that passes the test: `folder`, or else one at most two levels under it.
std::optional<std::string> find_root(const std::string& folder,
                                     const std::function<bool(const std::string&)>& is_root);

/// Paths by their file names in lower case. Those of one name are in the order of their folders.
using FilesByName = std::multimap<std::string, std::string, std::less<>>;

/// Adds every file under the folder, following links.
void index_files(const std::string& folder, FilesByName& files);

/// Gathers what is wrong with a copy of a corpus, so that one message can tell it all.
class CorpusCheck {
 public:
  /// Adds --allow-missing.
  void register_with(Options& options);

  /// Something without which nothing can be done.
  void lacks(std::string what) { vital_.push_back(std::move(what)); }
  /// Something without which the results are only not those of the whole corpus.
  void omits(std::string what) { omitted_.push_back(std::move(what)); }

  /// The duration of a file that has this rate and at least so many channels. Any other is omitted.
  std::optional<double> audio(const std::string& path, int sample_rate, int channels);

  /// Throws, or warns if that is allowed, with what has been gathered since the last call.
  void conclude(std::string_view corpus);

 private:
  bool allow_missing_ = false;
  std::vector<std::string> vital_, omitted_;
};

}  // namespace quorum
