#include "combine/written/output_guard.h"

#include <sys/xattr.h>

#include <cerrno>
#include <filesystem>
#include <set>

#include "io/text_reader.h"
#include "text/format/file_names.h"

namespace quorum {
namespace {

constexpr const char* kVoteAttribute = "user.quorum.vote";

}  // namespace

void refuse_folder_of_a_system(const std::string& output, const std::vector<std::string>& keys) {
  // On a file system without attributes, an earlier vote cannot be told from an input.
  if (!output.ends_with('/') || getxattr(output.c_str(), kVoteAttribute, nullptr, 0) >= 0 ||
      errno != ENODATA) {
    return;
  }
  const std::set<std::string> wanted(keys.begin(), keys.end());
  std::error_code not_a_folder;
  for (const auto& entry : std::filesystem::directory_iterator(output, not_a_folder)) {
    const std::string name = entry.path().filename();
    const bool is_transcript =
        name.ends_with(".txt") || format_of_extension(name) != TranscriptFormat::kAuto;
    if (is_transcript && is_valid_utf8(name) && wanted.contains(key_of_transcript_file(name))) {
      fail(
          "{} already holds {}, which is not from a vote; the last argument is the output, so "
          "name a new folder",
          output, name);
    }
  }
}

void mark_folder_of_a_vote(const std::string& output) {
  if (output.ends_with('/')) setxattr(output.c_str(), kVoteAttribute, "1", 1, 0);
}

void refuse_file_of_a_system(const std::string& output) {
  if (std::error_code absent; !std::filesystem::is_regular_file(output, absent)) return;
  for (TextReader text(output); text.next();) {
    if (text.line().starts_with("--")) return;
    if (text.line().starts_with('#')) continue;
    text.reject("this is no file of options; the last argument is the output, so name a new file");
  }
}

}  // namespace quorum
