// Dividing audio into parts. The decoders are libsndfile's, and are not run.
#pragma once

#include "audio/audio_parts.h"
#include "fuzz/target.h"

namespace quorum::fuzz {

inline Target audio_target() {
  using namespace std::string_literals;
  const auto parse = [](const std::string& file) {
    AudioBytes bytes(file);
    for (const AudioPart& part : find_parts(bytes)) {
      QUORUM_ASSERT(0 <= part.begin && part.begin <= part.end && part.end <= bytes.size());
    }
  };
  const std::string wav =
      "RIFF(\0\0\0WAVEfmt \x10\0\0\0\1\0\1\0\x40\x1F\0\0\x80\x3E\0\0\2\0\x10\0data\4\0\0\0wxyz"s;
  const std::string mp3_frame = "\xFF\xF3\x18\xC4"s + std::string(32, '\0');
  const std::string ogg_page = "OggS\0\6"s + std::string(20, '\0') + "\1\1x";
  return {"audio",
          parse,
          {wav + wav, "FORM\0\0\0\0AIFFSSND\0\0\0\x0A\0\0\0\0\0\0\0\0xy"s,
           ".snd\0\0\0\x18\0\0\0\2\0\0\0\3\0\0\x1F\x40\0\0\0\1xy"s,
           "NIST_1A\n 40\nsample_count -i 1\nend_head \nx"s,
           "ID3\4\0\0\0\0\0\0"s + mp3_frame + mp3_frame + mp3_frame, ogg_page + ogg_page,
           "fLaC\x80\0\0\x22"s + std::string(34, '\0')}};
}

}  // namespace quorum::fuzz
