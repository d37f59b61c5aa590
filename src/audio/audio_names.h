// Finding audio files, and naming recordings after them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quorum {

/// Whether the path has the extension of an audio format.
bool named_like_audio(const std::string& path);

/// The audio files in a folder and below it, known by name or by their first bytes. They are
/// sorted, and hidden ones are left out.
std::vector<std::string> audio_files_in(const std::string& folder);

/// A name reduced to what is safe in a key and a shell.
std::string safe_key(std::string_view name);

/// A distinct key for each path: its file's name without the extension. Names that clash get their
/// extensions or their folders, as in `a_mp3` or `monday-a`, and a number if that is not enough.
std::vector<std::string> recording_keys(const std::vector<std::string>& paths);

}  // namespace quorum
