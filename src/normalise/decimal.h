#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace quorum {

/// A number that is not negative, kept exactly.
struct Decimal {
  std::int64_t whole = 0;
  std::string fraction;  ///< The digits after the point.

  /// Reads 1,000.5 or .5, but nothing with more than 15 digits before the point.
  static std::optional<Decimal> parse(std::string_view numeral);

  /// Multiplies by a power of ten. Returns false, and changes nothing, if that is too large.
  bool scale(std::int64_t power_of_ten);
  /// Without commas, and without zeros at the end of the fraction.
  std::string text() const;
};

}  // namespace quorum
