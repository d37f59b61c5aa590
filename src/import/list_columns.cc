#include "import/list_columns.h"

#include <algorithm>
#include <span>

#include "base/error.h"
#include "base/text.h"
#include "normalise/spelling.h"

namespace quorum {
namespace {

/// The headings of each column. If a list has several, the earliest here is taken.
constexpr std::array<std::string_view, ListColumns::kNumColumns> kListHeadings{
    "audio audio_path audio_filepath audio_file wav_filename wav path file_name filename file",
    "text transcript transcription sentence",
    "speaker speaker_id spk_id spk client_id",
    "id utterance_id utt_id",
    "start start_time begin",
    "end end_time",
    "offset",
    "duration",
    "channel",
    "gender sex"};

}  // namespace

std::optional<ListColumns> ListColumns::of(const std::vector<std::string>& headings) {
  std::vector<std::string> names;
  for (const std::string& heading : headings) {
    std::ranges::replace(names.emplace_back(in_lower_case(heading)), ' ', '_');
  }
  ListColumns columns;
  for (int column = 0; column < kNumColumns; ++column) {
    for (const std::string_view known : split_words(kListHeadings[column])) {
      const auto place = std::ranges::find(names, known);
      if (!columns.places_[column] && place != names.end())
        columns.places_[column] = place - names.begin();
    }
  }
  if (!columns.has(kAudio) || !columns.has(kText)) return std::nullopt;
  columns.width_ = headings.size();
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool used = std::ranges::count(columns.places_, std::optional(i)) > 0;
    if (!used && !names[i].empty() && names[i] != "-") columns.unused_.push_back(headings[i]);
  }
  return columns;
}

std::string ListColumns::field(const CsvRow& row, Column column) const {
  const std::optional<std::size_t> place = places_[column];
  return place && *place < row.fields.size() ? row.fields[*place] : "";
}

void ListColumns::check_width(const CsvRow& row) const {
  const bool spills =
      row.fields.size() > width_ &&
      !std::ranges::all_of(std::span(row.fields).subspan(width_), &std::string::empty);
  if (spills || row.fields.size() <= std::max(places_[kAudio], places_[kText])) {
    fail("{} fields in place of {}; a field that holds the separator needs double quotes",
         row.fields.size(), width_);
  }
}

std::string gender_of(const std::string& word) {
  const auto is_in = [name = in_lower_case(word)](std::string_view words) {
    return std::ranges::count(split_words(words), name) > 0;
  };
  if (is_in("m male man men boy masculine male_masculine masculin masculino maschio homme hombre "
            "homem uomo mann männlich 男 男性")) {
    return "m";
  }
  const bool female = is_in(
      "f w female woman women girl feminine female_feminine féminin femenino feminino femmina "
      "femme mujer mulher donna frau weiblich 女 女性");
  return female ? "f" : "";
}

}  // namespace quorum
