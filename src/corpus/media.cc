#include "corpus/media.h"

#include <iconv.h>

#include <algorithm>
#include <filesystem>
#include <memory>
#include <set>

#include "audio/audio_file.h"
#include "base/log.h"
#include "base/text.h"

namespace quorum {
namespace {

using FolderEntry = std::filesystem::directory_entry;

std::string with_letters_moved(std::string_view text, char from, char to) {
  std::string moved(text);
  for (char& c : moved) {
    if (c >= from && c < from + 26) c = static_cast<char>(c - from + to);
  }
  return moved;
}

/// Sorted, and without hidden files, such as those that macOS leaves beside each one it copies.
/// A folder that cannot be read is empty, and what it should hold is then found to be missing.
std::vector<FolderEntry> entries_of(const std::string& folder) {
  std::vector<FolderEntry> entries;
  std::error_code error;
  for (std::filesystem::directory_iterator next(folder, error), end; !error && next != end;
       next.increment(error)) {
    if (!next->path().filename().string().starts_with('.')) entries.push_back(*next);
  }
  std::sort(entries.begin(), entries.end());
  return entries;
}

bool is_folder(const FolderEntry& entry) {
  std::error_code error;
  return entry.is_directory(error);
}

void index_unvisited(const std::string& folder, std::set<std::string>& visited,
                     FilesByName& files) {
  std::error_code error;
  if (!visited.insert(std::filesystem::canonical(folder, error)).second) return;
  for (const FolderEntry& entry : entries_of(folder)) {
    if (is_folder(entry)) {
      index_unvisited(entry.path(), visited, files);
    } else {
      files.emplace(lower_case(entry.path().filename().string()), entry.path());
    }
  }
}

std::string first_few_lines(const std::vector<std::string>& lines) {
  constexpr std::size_t kMostShown = 8;
  std::string text;
  for (std::size_t i = 0; i < std::min(lines.size(), kMostShown); ++i) text += "\n  " + lines[i];
  if (lines.size() > kMostShown) text += fmt::format("\n  and {} more", lines.size() - kMostShown);
  return text;
}

}  // namespace

std::string lower_case(std::string_view text) { return with_letters_moved(text, 'A', 'a'); }
std::string upper_case(std::string_view text) { return with_letters_moved(text, 'a', 'A'); }

std::string to_utf8(std::string bytes, const char* encoding, const std::string& name) {
  if (is_valid_utf8(bytes)) return bytes;
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    fail("{}: this system's iconv cannot read {}; convert the file to UTF-8", name, encoding);
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text(3 * bytes.size(), '\0');
  char *from = bytes.data(), *to = text.data();
  std::size_t unread = bytes.size(), room = text.size();
  iconv(converter.get(), &from, &unread, &to, &room);
  if (unread > 0) {
    fail("{}:{}: the text is neither {} nor UTF-8", name, 1 + std::count(bytes.data(), from, '\n'),
         encoding);
  }
  text.resize(text.size() - room);
  return text;
}

std::optional<std::string> find_folder(const std::string& folder, std::string_view path) {
  std::string found = folder;
  for (const std::string_view name : split(path, '/')) {
    const std::vector<FolderEntry> entries = entries_of(found);
    const auto child = std::ranges::find_if(entries, [&](const FolderEntry& entry) {
      return lower_case(entry.path().filename().string()) == lower_case(name) && is_folder(entry);
    });
    if (child == entries.end()) return std::nullopt;
    found = child->path();
  }
  return found;
}

std::optional<std::string> find_root(const std::string& folder,
                                     const std::function<bool(const std::string&)>& is_root) {
  // The limits keep a wrong folder, however large, from costing more than a moment.
  constexpr int kMostDepth = 2;
  constexpr std::size_t kMostTried = 500;
  std::vector<std::pair<std::string, int>> queue{{folder, 0}};
  for (std::size_t i = 0; i < std::min(queue.size(), kMostTried); ++i) {
    const auto [candidate, depth] = queue[i];
    if (is_root(candidate)) return candidate;
    if (depth == kMostDepth) continue;
    for (const FolderEntry& entry : entries_of(candidate)) {
      if (is_folder(entry)) queue.emplace_back(entry.path(), depth + 1);
    }
  }
  return std::nullopt;
}

void index_files(const std::string& folder, FilesByName& files) {
  std::set<std::string> visited;
  index_unvisited(folder, visited, files);
}

void CorpusCheck::register_with(Options& options) {
  options.add("allow-missing", allow_missing_,
              "Go on with a warning if recordings are missing or damaged.");
}

std::optional<double> CorpusCheck::audio(const std::string& path, int sample_rate, int channels) {
  try {
    AudioFile file(path);
    if (file.sample_rate() != sample_rate) {
      fail("{}: it is at {} Hz, not {}", path, file.sample_rate(), sample_rate);
    }
    if (file.read_next({channels - 1}, 1).empty()) fail("{}: it holds no samples", path);
    return static_cast<double>(file.num_samples()) / sample_rate;
  } catch (const Error& error) {
    omits(error.what());
    return std::nullopt;
  }
}

void CorpusCheck::conclude(std::string_view corpus) {
  if (!vital_.empty()) fail("this copy of {} cannot be used:{}", corpus, first_few_lines(vital_));
  if (!omitted_.empty() && !allow_missing_) {
    fail("this copy of {} is not whole (--allow-missing=true goes on without these):{}", corpus,
         first_few_lines(omitted_));
  }
  for (const std::string& what : omitted_) warn("{}", what);
  omitted_.clear();
}

}  // namespace quorum
