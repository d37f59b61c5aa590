#include "gmm/stats_alpha.h"

#include <cmath>

#include "base/error.h"

namespace quorum {
namespace {

constexpr int kStatsAlphaVersion = 1;

/// A file in text form may round the last digit.
bool same_alpha(StatsAlpha a, StatsAlpha b) {
  return a.separate == b.separate && std::abs(a.alpha - b.alpha) <= 1e-6F * a.alpha;
}

}  // namespace

StatsAlpha StatsAlpha::read(Reader& reader) {
  reader.expect("<QuorumAlpha>");
  if (const int version = reader.count(); version != kStatsAlphaVersion) {
    reader.reject("the statistics' alpha has format version {}, and this program reads {}", version,
                  kStatsAlphaVersion);
  }
  StatsAlpha stored{.separate = reader.accept("<Separate>")};
  if (!stored.separate) stored.alpha = reader.number<float>();
  if (!std::isfinite(stored.alpha) || stored.alpha < 0) {
    reader.reject("the statistics have an alpha of {}; the data is damaged", stored.alpha);
  }
  reader.expect("</QuorumAlpha>");
  return stored;
}

void StatsAlpha::write(Writer& writer) const {
  writer.token("<QuorumAlpha>");
  writer.number(kStatsAlphaVersion);
  if (separate) {
    writer.token("<Separate>");
  } else {
    writer.number(alpha);
  }
  writer.token("</QuorumAlpha>");
  writer.newline();
}

std::string StatsAlpha::describe() const {
  if (separate) return "with --base-stats";
  return alpha == 0 ? "with no base or at --alpha=0" : fmt::format("at --alpha={}", alpha);
}

std::optional<StatsAlpha> common_alpha(const std::optional<StatsAlpha>& sum,
                                       const std::optional<StatsAlpha>& part) {
  if (sum && part && !same_alpha(*sum, *part)) {
    fail("these statistics were gathered {}, not {}", part->describe(), sum->describe());
  }
  return sum ? sum : part;
}

void check_alpha(const std::optional<StatsAlpha>& found, StatsAlpha wanted, std::string_view file) {
  if (!found || same_alpha(*found, wanted)) return;
  if (wanted.separate) {
    fail(
        "{}: these statistics were gathered {}, so they cannot go with base statistics; gather "
        "all three sets with --base-stats",
        file, found->describe());
  }
  if (!found->separate) {
    fail(
        "{}: these statistics were gathered {}, and cannot be used at --alpha={}; give the same "
        "--alpha and bases when gathering, and that --alpha to gmm-est-complementary",
        file, found->describe(), wanted.alpha);
  }
  // Without their third set, separate statistics are those of the plain criterion.
  if (wanted.alpha != 0) {
    fail(
        "{}: these statistics were gathered with --base-stats, so --alpha={} needs that third "
        "file too, which only gmm-est-complementary takes",
        file, wanted.alpha);
  }
}

}  // namespace quorum
