// Finding audio files, and naming recordings after them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quorum {

/// Whether the path has the extension of an audio format.
bool named_like_audio(const std::string& path);

/// The audio files in a folder and below it, sorted, without the hidden ones.
std::vector<std::string> audio_files_in(const std::string& folder);

/// A name reduced to what is safe in a key and a shell.
std::string safe_key(std::string_view name);

}  // namespace quorum
