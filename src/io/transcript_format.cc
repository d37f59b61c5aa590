#include "io/transcript_format.h"

#include <algorithm>
#include <filesystem>
#include <set>

#include "io/text_reader.h"

namespace quorum {
namespace {

using SampleLine = std::vector<std::string_view>;

constexpr std::string_view kDecimalDigits = "0123456789";

bool has_text(std::string_view text, std::string_view part) { return text.find(part) != text.npos; }

bool spells_number(std::string_view word) { return parse_number<double>(word).has_value(); }

bool spells_fraction(std::string_view word) { return has_text(word, ".") && spells_number(word); }

/// Like `00:00:01,000 --> 00:00:02,000`, or the same in brackets as Whisper prints it.
bool is_cue_timing(std::string_view line) {
  const std::size_t arrow = line.find("-->");
  const std::string_view before = line.substr(0, arrow);
  return arrow != line.npos && has_text(before, ":") &&
         before.find_first_not_of("[0123456789:.,\t ") == before.npos;
}

bool opens_json(const std::vector<std::string>& lines) {
  std::string start;
  for (std::size_t i = 0; i < lines.size() && start.size() < 3; ++i) {
    for (const char c : std::string_view(lines[i]).substr(0, 80)) {
      if (!is_blank(c)) start += c;
    }
  }
  return start.starts_with("{\"") || start.starts_with("[{\"") || start == "[]" || start == "{}";
}

TranscriptFormat format_of_signature(const std::vector<std::string>& lines) {
  using enum TranscriptFormat;
  const std::string& first = lines[0];
  if (split_words(std::string_view(first).substr(0, 8))[0] == "WEBVTT") return kVtt;
  if (first.starts_with("File type") && has_text(first, "\"ooTextFile")) return kTextGrid;
  if (first.starts_with("token|")) return kNlp;
  if (opens_json(lines)) return kJson;
  const bool numbered = lines.size() > 1 && spells_number(first) && is_cue_timing(lines[1]);
  return numbered || is_cue_timing(first) ? kSrt : kAuto;
}

/// The name of a format that may hold a transcript but is not read, or nothing.
std::string_view unread_format(std::string_view first) {
  const SampleLine words = split_words(first.substr(0, 400));
  if (words == SampleLine{"start", "end", "text"}) return "Whisper's TSV";
  if (first.starts_with("start,end,")) return "CSV";
  if (first.starts_with("#!MLF!#")) return "an HTK label file (MLF)";
  if (first.starts_with("[Script Info]")) return "SubStation Alpha subtitles";
  if (first.starts_with("{\\rtf")) return "RTF";
  if (first.starts_with("{'")) return "a printed Python object, which is not JSON";
  for (const std::string_view tag : {"<?xml", "<!DOCTYPE", "<html", "<tt "}) {
    if (first.starts_with(tag)) return "XML or HTML";
  }
  const bool typed = words[0] == "SPEAKER" || words[0] == "SPKR-INFO" || words[0] == "LEXEME";
  return typed && words.size() >= 9 && has_text(first, "<NA>") ? "RTTM" : "";
}

bool fits_ctm(const SampleLine& line) {
  if (line.size() < 5) return false;
  if (line[2] == "*" && line[3] == "*") return true;
  return spells_number(line[2]) && spells_number(line[3]) &&
         (line.size() == 5 || spells_number(line[5]) || has_text(line[5], "NA") ||
          line[5].starts_with(";;"));
}

bool fits_stm(const SampleLine& line) {
  if (line.size() < 5) return false;
  const auto begin = parse_number<double>(line[3]), end = parse_number<double>(line[4]);
  return begin && end && *begin <= *end;
}

bool first_words_repeat(const std::vector<SampleLine>& lines) {
  std::set<std::string_view> seen;
  return !std::ranges::all_of(lines, [&](const auto& line) { return seen.insert(line[0]).second; });
}

/// Kaldi text of digit strings fits CTM and STM too, but has no fractions and no key twice.
TranscriptFormat format_with_times(const std::vector<SampleLine>& lines, TranscriptFormat usual) {
  using enum TranscriptFormat;
  const auto most = [&](auto test) {
    return 2 * std::ranges::count_if(lines, test) > ssize(lines);
  };
  const auto ctm = std::ranges::count_if(lines, fits_ctm);
  const auto stm = std::ranges::count_if(lines, fits_stm);
  const auto timed_at = [&](int field) {
    return most([field](const SampleLine& line) {
      return std::ssize(line) >= 5 && (line[1].size() <= 2 || line[1] == line[0]) &&
             (spells_fraction(line[field]) || spells_fraction(line[field + 1]));
    });
  };
  const bool repeats = first_words_repeat(lines);
  if (stm > ctm && most(fits_stm) && (repeats || timed_at(3))) return kStm;
  if (usual == kCtm && 2 * ctm >= ssize(lines)) return kCtm;
  return most(fits_ctm) && (repeats || timed_at(2)) ? kCtm : kAuto;
}

/// The id in the brackets that end a line of trn, or nothing.
std::string_view bracketed_id(const SampleLine& line) {
  if (!line.back().ends_with(')')) return {};
  if (line.back().starts_with('(')) return line.back().substr(1, line.back().size() - 2);
  // Sphinx puts a score after the id.
  const bool scored = line.size() > 1 && line.rbegin()[1].starts_with('(') &&
                      spells_number(line.back().substr(0, line.back().size() - 1));
  return scored ? line.rbegin()[1].substr(1) : std::string_view();
}

bool fits_trn(const std::vector<SampleLine>& lines, const std::string& name) {
  if (format_of_extension(name) == TranscriptFormat::kTrn) {
    return std::ranges::any_of(lines, [](const auto& line) { return line.back().ends_with(')'); });
  }
  std::set<std::string_view> ids;
  for (const SampleLine& line : lines) {
    if (const std::string_view id = bracketed_id(line); !id.empty()) ids.insert(id);
  }
  if (2 * ids.size() <= lines.size()) return false;
  const auto is_long_id = [](std::string_view id) { return id.size() > 1 && looks_like_id(id); };
  const bool repeats = first_words_repeat(lines);
  if (!std::ranges::all_of(ids, is_long_id)) return repeats && ids.size() == lines.size();
  const bool keyed = !repeats && std::ranges::all_of(lines, [](const SampleLine& line) {
    return looks_like_id(line[0]) && !line[0].starts_with('(') && !spells_number(line[0]);
  });
  if (keyed && ids.size() == lines.size() && !std::ranges::all_of(ids, spells_number)) {
    fail(
        "{}: each line begins with an id, as in Kaldi text, and ends with one in brackets, as in "
        "trn; give --input-format=kaldi or --input-format=trn",
        name);
  }
  return !keyed;
}

}  // namespace

const std::vector<std::string>& format_names() {
  static const std::vector<std::string> kNames = {"auto", "kaldi",    "text", "ctm",
                                                  "trn",  "stm",      "nlp",  "srt",
                                                  "vtt",  "textgrid", "json", "nemo-text"};
  return kNames;
}

std::string_view format_name(TranscriptFormat format) {
  return format_names()[static_cast<int>(format)];
}

TranscriptFormat format_of_extension(std::string_view path) {
  using enum TranscriptFormat;
  if (path.ends_with(".gz")) path.remove_suffix(3);
  const std::size_t dot = path.rfind('.');
  if (dot == path.npos) return kAuto;
  std::string extension(path.substr(dot + 1));
  for (char& c : extension) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  for (const TranscriptFormat format : {kCtm, kTrn, kStm, kNlp, kSrt, kVtt, kTextGrid, kJson}) {
    if (extension == format_name(format)) return format;
  }
  return extension == "jsonl" ? kJson : kAuto;
}

bool looks_like_id(std::string_view word) {
  if (word.empty() || has_text(",.?!:;-%", word.substr(word.size() - 1))) return false;
  if (has_text("[\"$", word.substr(0, 1))) return false;
  if (word.size() == 1 && word[0] > 'a' && word[0] <= 'z') return word != "i";
  return word.find_first_of(kDecimalDigits) != word.npos || word.find_first_of("_/") != word.npos;
}

std::vector<std::string> first_lines(TextReader reader) {
  constexpr std::size_t kEnoughLines = 100, kEnoughBytes = 1 << 20;
  std::vector<std::string> lines;
  for (std::size_t bytes = 0;
       lines.size() < kEnoughLines && bytes < kEnoughBytes && reader.next();) {
    if (reader.line().starts_with(";;") || reader.words()[0] == "#") continue;
    bytes += lines.emplace_back(reader.line()).size();
  }
  return lines;
}

TranscriptFormat tell_format(const std::vector<std::string>& lines, const std::string& name,
                             TranscriptFormat usual) {
  using enum TranscriptFormat;
  const TranscriptFormat named = format_of_extension(name);
  if (lines.empty()) return named == kAuto && usual == kCtm ? kCtm : named;
  if (const TranscriptFormat format = format_of_signature(lines); format != kAuto) return format;
  if (const std::string_view other = unread_format(lines[0]); !other.empty()) {
    fail("{}: this is {}; it is not among the formats of transcript that are read", name, other);
  }
  if (named != kAuto && named != kTrn) return named;

  std::vector<SampleLine> sample;
  for (const std::string& line : lines) {
    if (!line.starts_with('#') || usual != kCtm) sample.push_back(split_words(line));
  }
  const TranscriptFormat timed = named == kTrn ? kAuto : format_with_times(sample, usual);
  if (timed != kAuto) return timed;
  return fits_trn(sample, name) ? kTrn : kAuto;
}

void require_kaldi_text(const std::string& name) {
  if (std::error_code absent; !std::filesystem::is_regular_file(name, absent)) return;
  std::vector<std::string> lines;
  try {
    lines = first_lines(TextReader(name));
  } catch (const Error&) {
    return;  // The reader of the lines reports each such fault.
  }
  if (const TranscriptFormat format = tell_format(lines, name); format != TranscriptFormat::kAuto) {
    fail(
        "{}: expected Kaldi text, a key and then words on each line, but the format is {}; "
        "convert-transcripts --output-format=kaldi converts it",
        name, format_name(format));
  }
}

}  // namespace quorum
