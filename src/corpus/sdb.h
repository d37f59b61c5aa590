// CSJ's SDB files: a talk's words, one on each row, with their times, readings and parts of speech.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/input.h"

namespace quorum {

/// The word that stands where two units were joined.
inline constexpr std::string_view kCsjPause = "<sp>";

struct SdbWord {
  std::string token;     ///< Like 言っ+動詞/ワア行五段/連用形/促音便.
  std::string katakana;  ///< Empty if it is not known.

  bool operator==(const SdbWord&) const = default;
};

/// A stretch of one side's speech. Times are in milliseconds.
struct SdbUnit {
  char side = 'L';
  int start = 0, end = 0;
  std::vector<SdbWord> words;

  /// Whether a name or a slur in it has been blanked out.
  bool is_masked() const;
};

/// The units between pauses that hold words, in the file's order. It reads Shift_JIS and UTF-8.
std::vector<SdbUnit> read_sdb(Input input);

/// Joins units into segments, across pauses of up to 0.5 s, until a segment is over 10 s long.
std::vector<SdbUnit> join_sdb_units(std::span<const SdbUnit> units);

}  // namespace quorum
