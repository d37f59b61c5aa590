// NIST's global mapping files: rules `A => B / C __ D` that rewrite text before it is scored.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "io/text_reader.h"
#include "text/transcription.h"

namespace quorum {

class Glm {
 public:
  Glm() = default;
  explicit Glm(TextReader reader);

  bool empty() const { return rules_.empty() && copies_the_rest_; }

  /// The rules for one input. `side` is ref or hyp, and `format` is ctm, stm, trn or txt.
  Glm for_input(std::string_view side, std::string_view format) const;

  /// At each character, the first rule that matches is applied, and its result is not read again.
  /// The rules see ASCII letters in upper case, as they do in SCTK.
  std::string rewrite(std::string_view text) const;
  /// Rewrites each run of ordinary words, and each optional word. A result may have choices.
  WrittenWords rewrite(const WrittenWords& words) const;

 private:
  struct Rule {
    std::string from, to, left, right;
    std::vector<std::string> inputs;  ///< The sides and formats that it is for. None means all.
  };

  void add(Rule rule);
  void read_setting(const TextReader& reader, std::string_view line);
  static Rule read_rule(const TextReader& reader, std::string_view line);

  std::vector<Rule> rules_;
  std::array<std::vector<int>, 256> by_first_byte_;
  bool copies_the_rest_ = true;
  bool heeds_case_ = true;
};

}  // namespace quorum
