#include "text/format/file_names.h"

#include <algorithm>
#include <array>
#include <map>

#include "base/error.h"
#include "base/text.h"
#include "io/table_cursor.h"
#include "text/format/parsers.h"

namespace quorum {
namespace {

constexpr std::array<std::pair<char, std::string_view>, 3> kNameEscapes = {
    {{'/', "%2F"}, {'%', "%25"}, {'.', "%2E"}}};

std::string_view last_component(std::string_view path) { return path.substr(path.rfind('/') + 1); }

}  // namespace

std::string transcript_file(const std::string& name) {
  if (!is_table_specifier(name)) return name;
  const TableSpecifier table = TableSpecifier::parse(name);
  if (!table.script.empty()) fail("{}: expected a text file or an ark: table, not a script", name);
  return table.archive;
}

std::string without_blanks(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(result, is_blank, '_');
  return result;
}

std::string_view without_audio_extension(std::string_view name) {
  constexpr std::array kExtensions = {"wav", "flac", "mp3",  "ogg", "opus", "sph",  "m4a",
                                      "mp4", "aac",  "webm", "mkv", "mov",  "aiff", "wma"};
  const std::size_t dot = name.rfind('.');
  if (dot == name.npos || dot == 0) return name;
  const bool known = std::ranges::count(kExtensions, ascii_lowered(name.substr(dot + 1))) > 0;
  return known ? name.substr(0, dot) : name;
}

std::string key_of_transcript_file(std::string_view path) {
  std::string_view name = last_component(path);
  if (name.size() > 3 && name.ends_with(".gz")) name.remove_suffix(3);
  if (name.rfind('.') != 0) name = name.substr(0, name.rfind('.'));
  std::string key;
  for (name = without_audio_extension(name); !name.empty();) {
    const auto* escape = std::ranges::find_if(
        kNameEscapes, [&](const auto& entry) { return name.starts_with(entry.second); });
    const bool escaped = escape != kNameEscapes.end();
    key += escaped ? escape->first : name[0];
    name.remove_prefix(escaped ? escape->second.size() : 1);
  }
  if (!is_valid_utf8(key)) fail("{}: the name is not UTF-8; rename the file", excerpt(path));
  return without_blanks(key);
}

std::vector<std::string> keys_of_audio(const std::vector<std::string>& paths) {
  std::vector<std::string> turned = paths;
  for (std::string& path : turned) std::ranges::replace(path, '\\', '/');
  std::map<std::string_view, std::string_view> path_of;
  std::string_view shared = turned.empty() ? std::string_view() : turned[0];
  bool confused = false;
  for (const std::string& path : turned) {
    const auto first = path_of.emplace(without_audio_extension(last_component(path)), path).first;
    confused = confused || first->second != path;
    shared = shared.substr(0, std::ranges::mismatch(shared, path).in1 - shared.begin());
  }
  std::vector<std::string> keys;
  for (const std::string_view path : turned) {
    const std::string_view name =
        confused ? path.substr(shared.rfind('/') + 1) : last_component(path);
    keys.push_back(without_blanks(without_audio_extension(name.empty() ? path : name)));
    std::ranges::replace(keys.back(), '/', '-');
  }
  return keys;
}

std::string transcript_file_name(std::string_view key, TranscriptFormat format) {
  constexpr std::size_t kLongestName = 230;  // File systems allow 255 bytes, with the extensions.
  std::string name;
  for (const char c : key) {
    const auto* escape = std::ranges::find(kNameEscapes, c, [](const auto& e) { return e.first; });
    const bool kept = escape == kNameEscapes.end() || (c == '.' && !name.empty());
    name += kept ? std::string_view(&c, 1) : escape->second;
  }
  if (name.empty() || name.size() > kLongestName || name.find('\0') != name.npos) {
    fail("the key '{}' cannot name a file; write one file, not a folder", excerpt(key));
  }
  if (format == TranscriptFormat::kKaldi || format == TranscriptFormat::kPlain)
    return name + ".txt";
  if (format == TranscriptFormat::kTextGrid) return name + ".TextGrid";
  return fmt::format("{}.{}", name, format_name(format));
}

}  // namespace quorum
