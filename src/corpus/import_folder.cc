#include "audio/audio_names.h"
#include "corpus/import_rules.h"

namespace quorum {
namespace {

class FolderImporter {
 public:
  FolderImporter(const std::string& folder, const ImportOptions& options, Problems& problems)
      : root_(std::filesystem::canonical(folder)), options_(options), problems_(problems) {}

  DataDir run() {
    DataDir data;
    const std::vector<std::string> files = audio_files_in(root_);
    if (files.empty()) fail("{}: there is no audio file in it", root_.string());
    for (const std::string& file : files) {
      problems_.attempt(root_, [&] { add(file, data); });
    }
    if (data.utterances.empty() && problems_.num_errors() == 0) {
      fail("{}: no audio has a transcript beside it; segment-audio takes audio alone",
           root_.string());
    }
    return data;
  }

 private:
  void add(const ImportPath& audio, DataDir& data) {
    if (!is_valid_utf8(audio.native()) ||
        audio.native().find_first_of("\r\n") != std::string::npos) {
      fail("{}: the name is not one line of UTF-8; rename the file", excerpt(audio.native()));
    }
    const std::optional<std::string> written = transcript_of(audio);
    if (!written) {
      return problems_.warning("audio without a transcript",
                               fmt::format("{}: left out: there is no {}.txt beside it",
                                           audio.string(), audio.stem().string()));
    }
    const ImportPath relative = audio.lexically_relative(root_);
    const std::string id = key_of_path(relative);
    if (data.recordings.contains(id)) {
      fail("{} and {} would both be called {}; rename one", data.recordings[id], audio.string(),
           id);
    }
    const std::string speaker = speaker_of_path(relative, options_);
    data.add(id, speaker.empty() ? id : speaker, audio, imported_words(*written, options_));
  }

  std::optional<std::string> transcript_of(const ImportPath& audio) {
    for (const char* extension : {".txt", ".TXT", ".lab"}) {
      for (const ImportPath& file :
           {ImportPath(audio).replace_extension(extension), ImportPath(audio).concat(extension)}) {
        if (!is_file_at(file)) continue;
        std::string words;
        for (TextReader text(file); text.next();) words.append(text.line()).push_back(' ');
        return words;
      }
    }
    const KeyedLines& listed = transcripts_listed_in(audio.parent_path());
    const auto line = listed.find(audio.stem());
    return line == listed.end() ? std::nullopt : std::optional(line->second);
  }

  /// As in LibriSpeech, a file *.trans.txt has a line for each recording of its folder.
  const KeyedLines& transcripts_listed_in(const ImportPath& folder) {
    const auto [place, is_new] = listed_.try_emplace(folder);
    KeyedLines& lines = place->second;
    if (!is_new) return lines;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      const std::string name = entry.path().filename();
      if (!name.ends_with(".trans.txt") || name.starts_with('.')) continue;
      problems_.for_each_line(entry.path(), [&](const TextReader& text) {
        const bool added = lines.emplace(text.words()[0], text.rest(1)).second;
        if (!added) text.reject("{} has two transcripts", text.words()[0]);
      });
    }
    return lines;
  }

  ImportPath root_;
  const ImportOptions& options_;
  Problems& problems_;
  std::map<ImportPath, KeyedLines> listed_;
};

}  // namespace

DataDir import_folder(const std::string& folder, const ImportOptions& options, Problems& problems) {
  return FolderImporter(folder, options, problems).run();
}

}  // namespace quorum
