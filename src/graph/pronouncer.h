// Pronunciations for new words, in the phones that a trained model has.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "graph/dictionary.h"
#include "graph/g2p.h"

namespace quorum {

/// Refers to `dictionary`, which is the lang directory's.
class Pronouncer {
 public:
  Pronouncer(Lang lang, const Dictionary& dictionary);

  /// Asks the lang directory's file `g2p`. If it has none, the lexicon itself is the teacher: it
  /// either spells its words, or is large enough to train on, or else nothing is pronounced.
  /// The first call may take seconds.
  G2pModel::Pronounced pronounce(const std::string& word);

  /// The model's phone for one in a user's entry: itself, or else itself in the other case or
  /// without its mark of stress.
  std::optional<std::string> match_phone(std::string phone) const;
  /// The model's, without their marks of position.
  const std::set<std::string>& phones() const { return phones_; }

 private:
  std::optional<G2pModel> find_model() const;

  Lang lang_;
  const Dictionary& dictionary_;
  std::set<std::string> phones_;
  bool has_looked_ = false;
  std::optional<G2pModel> model_;
};

}  // namespace quorum
