#include "normalise/decimal.h"

#include <algorithm>

#include "normalise/unicode.h"

namespace quorum {
namespace {

constexpr std::int64_t kTooLarge = 1'000'000'000'000'000;

}  // namespace

std::optional<Decimal> Decimal::parse(std::string_view numeral) {
  if (numeral.empty() || !is_ascii_digit(numeral.back())) return {};
  const std::size_t point = std::min(numeral.find('.'), numeral.size());
  Decimal value{0, std::string(numeral.substr(std::min(point + 1, numeral.size())))};
  if (!std::ranges::all_of(value.fraction, is_ascii_digit)) return {};
  for (std::size_t i = 0; i < point; ++i) {
    const bool parts_thousands = numeral[i] == ',' && i > 0 && (point - i) % 4 == 0;
    if (parts_thousands) continue;
    if (!is_ascii_digit(numeral[i])) return {};
    value.whole = 10 * value.whole + (numeral[i] - '0');
    if (value.whole >= kTooLarge) return {};
  }
  return value;
}

bool Decimal::scale(std::int64_t power_of_ten) {
  if (whole >= kTooLarge / power_of_ten) return false;
  for (; power_of_ten > 1; power_of_ten /= 10) {
    whole = 10 * whole + (fraction.empty() ? 0 : fraction[0] - '0');
    fraction.erase(0, 1);
  }
  return true;
}

std::string Decimal::text() const {
  const std::string digits = fraction.substr(0, fraction.find_last_not_of('0') + 1);
  return std::to_string(whole) + (digits.empty() ? "" : "." + digits);
}

}  // namespace quorum
