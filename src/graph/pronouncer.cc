#include "graph/pronouncer.h"

#include <algorithm>
#include <filesystem>

#include "base/log.h"
#include "graph/phone_set.h"
#include "normalise/unicode.h"

namespace quorum {

Pronouncer::Pronouncer(Lang lang, const Dictionary& dictionary)
    : lang_(std::move(lang)), dictionary_(dictionary) {
  for (const std::string& phone : std::span(dictionary.phones).subspan(1)) {
    phones_.emplace(dictionary.position_dependent ? without_position(phone) : phone);
  }
}

std::optional<G2pModel> Pronouncer::find_model() const {
  constexpr int kFewestToTrainOn = 1000;
  if (std::filesystem::exists(lang_.path("g2p"))) return G2pModel::read(lang_.path("g2p"));
  const std::vector<LexiconEntry>& entries = dictionary_.entries;
  const auto is_spelled = [](const auto& entry) {
    return entry.phones == spell_in_letters(entry.word);
  };
  if (2 * std::ranges::count_if(entries, is_spelled) > std::ssize(entries)) return G2pModel();
  if (std::ssize(entries) < kFewestToTrainOn) return std::nullopt;
  info("learning to pronounce from the lexicon's {} entries", entries.size());
  return G2pModel::train(entries);
}

G2pModel::Pronounced Pronouncer::pronounce(const std::string& word) {
  if (!std::exchange(has_looked_, true)) model_ = find_model();
  return model_ ? model_->pronounce(word, phones_) : G2pModel::Pronounced{};
}

std::optional<std::string> Pronouncer::match_phone(std::string phone) const {
  const auto in_other_case = [](std::string text) {
    const bool is_lower = text[0] >= 'a' && text[0] <= 'z';
    for (char& c : text) {
      if (is_lower ? c >= 'a' && c <= 'z' : c >= 'A' && c <= 'Z') c ^= 'a' ^ 'A';
    }
    return text;
  };
  for (;; phone.pop_back()) {
    if (phones_.contains(phone)) return phone;
    if (phones_.contains(in_other_case(phone))) return in_other_case(phone);
    if (phone.size() < 2 || !is_ascii_digit(phone.back()) || is_ascii_digit(phone.end()[-2])) {
      return std::nullopt;
    }
  }
}

}  // namespace quorum
