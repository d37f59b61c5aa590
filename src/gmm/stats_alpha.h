// The α that discriminative statistics were gathered at. It is stored with them, because an update
// at another α would give a wrong model and no sign of it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/serial.h"

namespace quorum {

struct StatsAlpha {
  /// Already applied to the weights; 0 for a criterion with no base systems.
  float alpha = 0;
  /// One of the three uncancelled sets of --base-stats, to which the update applies any α.
  bool separate = false;

  static StatsAlpha read(Reader& reader);
  void write(Writer& writer) const;

  /// For messages, such as "at --alpha=0.75".
  std::string describe() const;

  bool operator==(const StatsAlpha&) const = default;
};

// In both functions an empty α means that the file records none, as in Kaldi's statistics and those
// of release 0.1.0. It is then taken on trust.

/// The α of a sum of statistics. Throws Error if the two differ.
std::optional<StatsAlpha> common_alpha(const std::optional<StatsAlpha>& sum,
                                       const std::optional<StatsAlpha>& part);

/// Throws an Error that starts with `file` unless its statistics can be used as `wanted`.
void check_alpha(const std::optional<StatsAlpha>& found, StatsAlpha wanted, std::string_view file);

}  // namespace quorum
