#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace quorum {

/// Spells numerals in words, by the rules that ICU has from Unicode's CLDR.
class NumeralSpeller {
 public:
  /// This thread's speller of a language, such as "en". Throws if ICU has no rules for it.
  static const NumeralSpeller& of(const std::string& language);

  explicit NumeralSpeller(const std::string& language);
  ~NumeralSpeller();

  bool is_english() const;
  /// At least one, with the commonest first. Some may be the same.
  std::vector<std::string> readings(std::string_view numeral) const;

 private:
  struct Formats;

  std::string whole(std::int64_t number, std::string_view rule_set = "numbering") const;
  std::string digit_by_digit(std::string_view digits, bool zero_as_oh = false) const;
  std::string in_runs(std::string_view numeral) const;
  std::string in_pairs(std::string_view digits) const;
  std::vector<std::string> in_english(std::string_view numeral) const;
  std::vector<std::string> english_integer(std::int64_t number, std::string_view digits) const;
  std::vector<std::string> in_other_language(std::string_view numeral) const;

  std::unique_ptr<Formats> formats_;
};

}  // namespace quorum
