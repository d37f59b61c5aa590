#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <memory>

#include "io/table.h"
#include "text/format/file_names.h"
#include "text/format/inputs.h"

namespace quorum {
namespace {

constexpr std::size_t kLargestTranscript = std::size_t{1} << 31;

std::string read_whole(Input& input) {
  std::string bytes;
  for (auto block = input.look_ahead(1); !block.empty(); block = input.look_ahead(1)) {
    bytes += block;
    if (block.find('\0') != block.npos) break;  // This is no text, as the parser will say.
    if (bytes.size() > kLargestTranscript) input.reject("a transcript of over 2 GiB; split it");
    input.skip(block.size());
  }
  return bytes;
}

std::string from_encoding(std::string bytes, const std::string& encoding, const std::string& name) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    fail("--input-encoding={} is unknown; iconv -l lists the encodings", encoding);
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  char* next = bytes.data();
  for (std::size_t left = bytes.size(); left > 0;) {
    std::array<char, 4096> block{};
    char* end = block.data();
    std::size_t room = block.size();
    if (iconv(opened, &next, &left, &end, &room) == static_cast<std::size_t>(-1) &&
        errno != E2BIG) {
      fail("{}: byte {} is not valid in {}", name, bytes.size() - left, encoding);
    }
    text.append(block.data(), end);
  }
  return text;
}

/// Saved console output has them, as from whisper.cpp's --print-colors.
std::string without_colour_codes(std::string text) {
  if (text.find('\x1B') == text.npos) return text;
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t end =
        rest.starts_with("\x1B[") ? rest.find_first_not_of("0123456789;", 2) : rest.npos;
    const bool is_code = end != rest.npos && rest[end] == 'm';
    if (!is_code) plain += rest[0];
    rest.remove_prefix(is_code ? end + 1 : 1);
  }
  return plain;
}

void replace_no_break_spaces(std::string& text) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  for (std::size_t at = 0; (at = text.find(kNoBreakSpace, at)) != text.npos;) {
    text[at] = text[at + 1] = ' ';
  }
}

std::vector<TranscriptFormat> given_formats(std::string_view list, std::size_t num_inputs) {
  std::vector<TranscriptFormat> formats;
  for (const std::string_view name : split(list, ',')) {
    const auto found = std::ranges::find(format_names(), ascii_lowered(trim(name)));
    if (found == format_names().end()) {
      std::string known;
      for (const std::string& format : format_names()) known += " " + format;
      fail("--input-format: '{}' is not one of:{}", name, known);
    }
    formats.push_back(static_cast<TranscriptFormat>(found - format_names().begin()));
  }
  if (formats.size() == 1) formats.resize(num_inputs, TranscriptFormat{formats[0]});
  if (formats.size() != num_inputs) {
    fail("--input-format names {} formats for {} inputs; give one for all, or one for each",
         formats.size(), num_inputs);
  }
  return formats;
}

TranscriptInput read_script_of_words(const std::string& name) {
  TranscriptInput input{name, TranscriptFormat::kKaldi};
  for (const auto& [key, words] : read_table<std::vector<std::string>>(name)) {
    TextSegment segment;
    for (const std::string& word : words) {
      if (word != "<eps>") segment.words.push_back({word});
    }
    input.text.tracks.push_back({.recording = key, .segments = {std::move(segment)}});
  }
  return input;
}

bool is_data_directory(const std::filesystem::path& folder) {
  std::error_code absent;
  return is_regular_file(folder / "text", absent) &&
         (exists(folder / "wav.scp", absent) || exists(folder / "utt2spk", absent));
}

}  // namespace

TranscriptFile TranscriptFile::open(const std::string& name, TranscriptFormat given,
                                    const TranscriptReading& reading) {
  Input input(name);
  const bool is_stream = input.name() != name;
  TranscriptFile file{input.name(), "", without_colour_codes(read_whole(input)), given};
  // Kaldi text may have any name, so one that cannot be a key matters only if it is needed.
  file.key = is_stream || !is_valid_utf8(name) ? "transcript" : key_of_transcript_file(name);
  if (!reading.encoding.empty() && !is_valid_utf8(file.bytes)) {
    file.bytes = from_encoding(std::move(file.bytes), reading.encoding, file.name);
  }
  if (given != TranscriptFormat::kAuto) return file;

  // whisper.cpp's JSON need not be valid UTF-8, so it cannot be read as lines.
  const std::string_view start = trim(std::string_view(file.bytes).substr(0, 80));
  if (start.starts_with('{') && trim(start.substr(1)).starts_with('"')) {
    file.format = TranscriptFormat::kJson;
    return file;
  }
  file.first_lines = quorum::first_lines(TextReader(Input::from_bytes(file.bytes, file.name)));
  file.format = tell_format(file.first_lines, file.name, reading.usual);
  return file;
}

ParsedText TranscriptFile::parse(const TranscriptReading& reading) {
  const auto lines = [this] { return TextReader(Input::from_bytes(std::move(bytes), name)); };
  using enum TranscriptFormat;
  // In the other formats a word is whatever a lexicon may have.
  if (format == kPlain || format == kSrt || format == kVtt) replace_no_break_spaces(bytes);
  ParsedText text = [&] {
    switch (format) {
      case kPlain:
        return parse_plain_text(lines());
      case kCtm:
        return parse_ctm(lines());
      case kTrn:
        return parse_trn(lines());
      case kStm:
        return parse_stm(lines());
      case kNlp:
        return parse_nlp(lines());
      case kSrt:
      case kVtt:
        return parse_subtitles(lines());
      case kTextGrid:
        return parse_textgrid(lines(), reading.tier);
      case kJson:
      case kNemoText:
        return parse_json(std::move(bytes), name, format);
      default:
        return parse_kaldi_text(lines());
    }
  }();
  if (text.keyless) text.tracks[0].recording = key;
  return text;
}

void TranscriptReading::register_with(Options& options) {
  options.add("input-format", formats,
              "One of auto, kaldi, text, ctm, trn, stm, nlp, srt, vtt, textgrid, json and "
              "nemo-text; or one for each input, separated by commas.");
  options.add("input-encoding", encoding,
              "The encoding of inputs that are not Unicode, such as WINDOWS-1252 or GB18030.");
  options.add("merge-channels", merge_channels,
              "Take the channels of a recording as one, in order of time.");
  options.add("tier", tier, "The tiers of a TextGrid that hold the words, separated by commas.");
}

std::vector<Transcription> read_transcriptions(const std::vector<std::string>& names,
                                               const TranscriptReading& reading) {
  const std::vector<TranscriptFormat> given = given_formats(reading.formats, names.size());
  std::vector<TranscriptInput> inputs(names.size());
  std::vector<TranscriptFile> files(names.size());
  std::vector<TranscriptFile*> undecided;
  std::vector<const TranscriptInput*> known;
  const auto parse = [&](std::size_t i) {
    inputs[i] = {names[i], files[i].format, false, files[i].parse(reading)};
  };
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::string name = names[i];
    const bool is_table = is_table_specifier(name);
    std::error_code absent;
    if (is_table) {
      name = TableSpecifier::parse(name).archive;
    } else if (is_data_directory(name)) {
      name += "/text";
    }
    if (is_table && !TableSpecifier::parse(names[i]).script.empty()) {
      inputs[i] = read_script_of_words(names[i]);
    } else if (name != "-" && std::filesystem::is_directory(name, absent)) {
      inputs[i] = read_transcript_folder(name, given[i], reading);
    } else {
      files[i] = TranscriptFile::open(name, given[i], reading);
      if (files[i].format == TranscriptFormat::kAuto) {
        if (!is_table && std::filesystem::path(name).filename() != "text") {
          undecided.push_back(&files[i]);
          continue;
        }
        files[i].format = TranscriptFormat::kKaldi;
      }
      parse(i);
    }
    known.push_back(&inputs[i]);
  }
  tell_keyed_from_plain(undecided, known, reading.known_keys);
  for (const TranscriptFile* file : undecided) parse(file - files.data());
  return match_keys(std::move(inputs), reading.merge_channels);
}

Transcription read_transcription(const std::string& name, const TranscriptReading& reading) {
  return std::move(read_transcriptions({name}, reading).front());
}

}  // namespace quorum
