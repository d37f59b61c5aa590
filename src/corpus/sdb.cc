#include "corpus/sdb.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/text.h"
#include "corpus/csj_tags.h"
#include "corpus/media.h"

namespace quorum {
namespace {

struct SdbRow {
  /// Columns count from 1, as in the corpus's manual.
  enum Column {
    kTime = 4,
    kOrthography = 6,
    kPlain = 10,
    kReading = 11,
    kPartOfSpeech = 12,
    kSoundChange = 16
  };

  int line = 0;
  std::vector<std::string_view> fields;
  int unit = 0, start = 0, end = 0;
  char side = 'L';

  std::string_view column(int c) const {
    return c <= std::ssize(fields) ? trim(fields[c - 1]) : "";
  }
};

/// From `0012 00031.250-00033.875 L:-001-001`. Returns whether the column has that form.
bool read_sdb_time(SdbRow& row) {
  constexpr double kLongestTalk = 1e5;
  const auto parts = split_words(row.column(SdbRow::kTime));
  if (parts.size() < 3) return false;
  const auto unit = parse_number<int>(parts[0]);
  const auto times = split(parts[1], '-');
  if (!unit || times.size() != 2) return false;
  const auto start = parse_number<double>(times[0]), end = parse_number<double>(times[1]);
  if (!start || !end || !(*start <= *end && *end < kLongestTalk)) return false;
  row.unit = *unit;
  row.start = static_cast<int>(std::lround(1000 * *start));
  row.end = static_cast<int>(std::lround(1000 * *end));
  row.side = parts[2][0];
  return row.side == 'L' || row.side == 'R';
}

void replace_every(std::string& text, std::string_view old, std::string_view replacement) {
  for (std::size_t at = 0; (at = text.find(old, at)) != text.npos;)
    text.replace(at, old.size(), replacement);
}

std::string without_long_nasals(std::string text) {
  replace_every(text, "んー", "ん");
  replace_every(text, "ンー", "ン");
  return text;
}

/// The class, conjugation and so on, less the marks that only number their variants.
std::string sdb_part_of_speech(const SdbRow& row) {
  std::string name(row.column(SdbRow::kPartOfSpeech));
  for (int c = SdbRow::kPartOfSpeech + 1; c <= SdbRow::kSoundChange; ++c) {
    if (!row.column(c).empty()) name.append("/").append(row.column(c));
  }
  constexpr std::string_view kVariant = "Ａ";
  if (const std::size_t at = name.find(kVariant); at != name.npos) name.erase(at, kVariant.size());
  for (const char* digit : {"１", "２", "３", "４"}) replace_every(name, digit, "");
  replace_every(name, "　", "＿");
  std::erase_if(name, is_blank);
  return name;
}

/// Nothing if the row holds no word.
std::optional<SdbWord> sdb_word(std::string spelling, std::string reading, const SdbRow& row) {
  constexpr std::string_view kDot = "・";
  if (spelling.ends_with(kDot)) spelling.resize(spelling.size() - kDot.size());
  if (spelling.empty() || row.column(SdbRow::kPartOfSpeech).empty()) return std::nullopt;
  return SdbWord{without_long_nasals(std::move(spelling)) + "+" + sdb_part_of_speech(row),
                 without_long_nasals(std::move(reading))};
}

std::vector<UntaggedText> untagged_column(std::span<const SdbRow> rows, int column,
                                          const std::string& name) {
  std::vector<TaggedText> texts;
  texts.reserve(rows.size());
  for (const SdbRow& row : rows) texts.push_back({row.line, row.column(column)});
  return resolve_csj_tags(texts, name);
}

/// Adds the units of one side, each under the line on which it starts.
void add_sdb_units(std::span<const SdbRow> rows, const std::string& name,
                   std::map<int, SdbUnit>& units) {
  const auto spellings = untagged_column(rows, SdbRow::kOrthography, name);
  const auto readings = untagged_column(rows, SdbRow::kReading, name);
  SdbUnit* unit = nullptr;
  int unit_number = 0;
  for (std::size_t first = 0, last = 0; first < rows.size(); first = ++last) {
    while (spellings[last].joins_next) ++last;
    std::string spelling, reading;
    for (std::size_t r = first; r <= last; ++r) {
      const std::string_view plain = rows[r].column(SdbRow::kPlain);
      const bool take_plain = spellings[r].is_numeral && split_words(plain).size() == 1;
      spelling += take_plain ? plain : std::string_view(spellings[r].text);
      reading += readings[r].text;
    }
    // A corrected reading of several words cannot be shared out among them.
    if (readings[last].joins_next || (first > 0 && readings[first - 1].joins_next)) reading.clear();
    auto word = sdb_word(std::move(spelling), std::move(reading), rows[last]);
    if (!word) continue;
    if (unit == nullptr || rows[first].unit != unit_number) {
      unit = &(units[rows[first].line] = {rows[first].side, rows[first].start, rows[first].end});
    }
    // A word that spans two units makes one of them.
    unit_number = rows[last].unit;
    unit->end = std::max(unit->end, rows[last].end);
    unit->words.push_back(std::move(*word));
  }
}

}  // namespace

bool SdbUnit::is_masked() const {
  return std::ranges::any_of(
      words, [](const SdbWord& word) { return word.token.find("×") != std::string::npos; });
}

std::vector<SdbUnit> read_sdb(Input input) {
  // Decoding comes first, since the second byte of a character may look like ASCII.
  const std::string text = to_utf8(input.read_to_end(), "CP932", input.name());
  std::map<char, std::vector<SdbRow>> sides;
  for (int line = 0; const std::string_view content : split(text, '\n')) {
    SdbRow row{++line, split(content, '\t')};
    if (trim(content).empty() || trim(content) == "\x1A") continue;
    if (!read_sdb_time(row)) {
      fail(
          "{}:{}: expected times like '0012 00031.250-00033.875 L:-001-001' in column 4, found "
          "'{}'",
          input.name(), line, excerpt(row.column(SdbRow::kTime)));
    }
    sides[row.side].push_back(std::move(row));
  }
  if (sides.empty()) input.reject("the file is empty");

  // The sides of a dialog take turns in the file, but a tag belongs to one of them.
  std::map<int, SdbUnit> by_line;
  for (const auto& [side, rows] : sides) add_sdb_units(rows, input.name(), by_line);
  std::vector<SdbUnit> units;
  units.reserve(by_line.size());
  for (auto& [line, unit] : by_line) units.push_back(std::move(unit));
  return units;
}

std::vector<SdbUnit> join_sdb_units(std::span<const SdbUnit> units) {
  constexpr int kLongestPause = 500, kLongEnough = 10'000;
  std::vector<SdbUnit> segments;
  for (const SdbUnit& unit : units) {
    SdbUnit* open = segments.empty() ? nullptr : &segments.back();
    if (open == nullptr || unit.side != open->side || unit.start - open->end > kLongestPause ||
        open->end - open->start > kLongEnough) {
      segments.push_back(unit);
      continue;
    }
    open->end = std::max(open->end, unit.end);
    open->words.push_back({std::string(kCsjPause)});
    open->words.insert(open->words.end(), unit.words.begin(), unit.words.end());
  }
  return segments;
}

}  // namespace quorum
