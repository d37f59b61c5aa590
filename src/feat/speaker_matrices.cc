#include "feat/speaker_matrices.h"

#include "io/table.h"

namespace quorum {

SpeakerMap::SpeakerMap(const std::string& specifier) : specifier_(specifier) {
  if (!specifier.empty()) speakers_ = read_table<std::string>(specifier);
}

const std::string& SpeakerMap::speaker_of(const std::string& utterance) const {
  if (specifier_.empty()) return utterance;
  const auto found = speakers_.find(utterance);
  if (found == speakers_.end()) fail_utterance("no speaker in {}", specifier_);
  return found->second;
}

SpeakerMatrices::SpeakerMatrices(const std::string& name, const SpeakerMap& speakers)
    : name_(name), speakers_(speakers) {
  if (is_table_specifier(name)) {
    table_ = std::make_unique<TableLookup<DoubleMatrix>>(name);
  } else if (!name.empty()) {
    global_ = read_object<DoubleMatrix>(name);
  }
}

SpeakerMatrices::~SpeakerMatrices() = default;

std::string SpeakerMatrices::key_of(const std::string& utterance) const {
  return table_ ? speakers_.speaker_of(utterance) : "";
}

DoubleMatrix SpeakerMatrices::at(const std::string& key) {
  if (!table_) return global_;
  std::optional<DoubleMatrix> matrix = table_->find(key);
  if (!matrix) fail_utterance("no entry for {} in {}; is --utt2spk right?", key, name_);
  return std::move(*matrix);
}

void SpeakerMatrices::finish() {
  if (table_) table_->finish();
}

}  // namespace quorum
