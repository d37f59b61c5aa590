#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "base/ids.h"
#include "io/symbol_table.h"

namespace quorum {

struct PhoneSetOptions {
  std::vector<std::string> silence_phones;  ///< The first is the optional silence.
  bool position_dependent = true;
  bool share_stress = true;
  int speech_states = 3;
};

/// `AH` for `AH_B`.
std::string_view without_position(std::string_view phone);

/// The phones of a phones.txt as a lexicon spells them: without their marks of position.
std::set<std::string> unmarked_phones(const SymbolTable& symbols);

/// The numbers of one word's phones, which must all be in `symbols`.
std::vector<PhoneId> spell_phones(std::span<const std::string> phones, const SymbolTable& symbols,
                                  bool position_dependent);

/// Writes `stem`.txt, `stem`.int and `stem`.csl.
void write_phone_list(const std::string& stem, std::span<const PhoneId> phones,
                      const SymbolTable& symbols);

/// The phones of a lang directory: their numbers, their HMMs, and what the tree may ask and share.
class PhoneSet {
 public:
  /// The silence phones need not be among `names`.
  PhoneSet(std::set<std::string> names, PhoneSetOptions options);

  PhoneId optional_silence() const { return phones_.front().id; }
  const SymbolTable& symbols() const { return symbols_; }

  /// Writes topo, and the lists under phones/ that do not depend on the words.
  void write(const std::string& folder) const;

 private:
  struct Phone {
    PhoneId id;
    std::string root;    ///< Phones with one root share the root of their trees.
    std::string stress;  ///< The rest of the lexicon's name for it.
    int position;        ///< An index into the table of positions.
    bool is_silence;
  };
  using Lines = std::vector<std::vector<PhoneId>>;

  void add_phone(const std::string& root, const std::string& stress, bool is_silence);
  std::vector<PhoneId> select(const std::function<bool(const Phone&)>& wanted) const;
  Lines roots() const;
  Lines extra_questions() const;
  void write_word_boundaries(const std::string& stem) const;

  PhoneSetOptions options_;
  SymbolTable symbols_;
  std::vector<Phone> phones_;
};

}  // namespace quorum
