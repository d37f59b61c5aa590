#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "io/csv.h"

namespace quorum {

/// Where a list keeps each thing.
class ListColumns {
 public:
  enum Column {
    kAudio,
    kText,
    kSpeaker,
    kId,
    kStart,
    kEnd,
    kOffset,
    kDuration,
    kChannel,
    kGender,
    kNumColumns
  };

  /// Nothing unless the headings name at least the audio and the text.
  static std::optional<ListColumns> of(const std::vector<std::string>& headings);

  bool has(Column column) const { return places_[column].has_value(); }
  /// Empty if the list or the row lacks it.
  std::string field(const CsvRow& row, Column column) const;
  /// Throws if the row is too short for the audio and the text, or longer than the headings.
  void check_width(const CsvRow& row) const;
  /// The headings that mean nothing here, but for `-`.
  const std::vector<std::string>& unused() const { return unused_; }

 private:
  std::array<std::optional<std::size_t>, kNumColumns> places_;
  std::size_t width_ = 0;
  std::vector<std::string> unused_;
};

/// "m" or "f" for a word that says so in one of a few languages, and otherwise nothing.
std::string gender_of(const std::string& word);

}  // namespace quorum
