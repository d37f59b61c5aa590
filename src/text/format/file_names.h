// From the names of files to keys, and back.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/transcript_format.h"

namespace quorum {

/// The file behind a plain name or a text archive.
std::string transcript_file(const std::string& name);

/// Each blank becomes `_`, as a key or a field of STM needs.
std::string without_blanks(std::string_view text);

/// `talk` for `talk.wav`; any other name stays.
std::string_view without_audio_extension(std::string_view name);

/// The file's name without its folder and extensions: `talk` for `out/talk.wav.json.gz`.
std::string key_of_transcript_file(std::string_view path);

/// A key for each path of audio: its name without extension. If that would confuse two paths, each
/// key is the path from the folder that all share, with `-` for `/`.
std::vector<std::string> keys_of_audio(const std::vector<std::string>& paths);

/// A name within a folder, from which key_of_transcript_file() gives the key back. `/`, `%` and a
/// leading `.` are written as in a URL, so no key can lead out of the folder or hide in it.
std::string transcript_file_name(std::string_view key, TranscriptFormat format);

}  // namespace quorum
