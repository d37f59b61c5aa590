#pragma once

#include <string>
#include <utility>
#include <vector>

#include "support/files.h"
#include "text/formats.h"

namespace quorum::test {

class TranscriptFiles : public ::testing::Test {
 protected:
  using Files = std::vector<std::pair<std::string, std::string>>;

  /// The only track of a file.
  TextTrack track(const std::string& name, const std::string& text,
                  const TranscriptReading& reading = {}) const {
    const Transcription read = read_transcription(scratch.write(name, text), reading);
    EXPECT_EQ(read.tracks.size(), 1);
    return read.tracks.empty() ? TextTrack() : read.tracks.begin()->second;
  }

  /// Writes the files and reads them together; those in a folder are one input. Gives
  /// `key: words; key: words` for each input.
  std::vector<std::string> keyed(const Files& files, const TranscriptReading& reading = {}) const {
    std::vector<std::string> names, shown;
    for (const auto& [name, text] : files) {
      scratch.write(name, text);
      const std::string input = scratch.path(name.substr(0, name.find('/')));
      if (names.empty() || names.back() != input) names.push_back(input);
    }
    for (const Transcription& input : read_transcriptions(names, reading)) {
      std::string& text = shown.emplace_back();
      for (const auto& [key, read] : input.tracks) {
        text += (text.empty() ? "" : "; ") + key + ": " + join_words(read.words());
      }
    }
    return shown;
  }

  std::string written(const std::string& name, const Transcription& transcription,
                      const TranscriptWriting& writing = {}) const {
    write_transcription(scratch.path(name), transcription, writing);
    return read_file(scratch.path(name));
  }

  /// A file of one format as another, which the names tell.
  std::string converted(const std::string& from, const std::string& text,
                        const std::string& to) const {
    return written(to, read_transcription(scratch.write(from, text)));
  }

  Scratch scratch;
};

}  // namespace quorum::test
