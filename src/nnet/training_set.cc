#include "nnet/training_set.h"

#include <algorithm>

#include "gmm/model.h"
#include "hmm/alignment.h"

namespace quorum {

AlignedUtterance aligned_utterance(std::string key, Matrix features, const Alignment& alignment,
                                   const Transitions& transitions, int dim) {
  check_features(features, static_cast<int>(alignment.size()), dim);
  split_into_phones(transitions, alignment);  // Shows up the ids of another model.
  return {std::move(key), std::move(features), frame_pdfs(transitions, alignment)};
}

TrainingSet::TrainingSet(const std::string& features, const std::string& alignments,
                         const Transitions& transitions, int dim, Batch& batch)
    : transitions_(transitions),
      dim_(dim),
      batch_(batch),
      features_(features),
      alignments_(alignments) {
  TableReader<Matrix> reader(features);
  while (const auto entry = reader.next()) {
    unread_.push_back({entry->key, entry->value.rows()});
    frames_left_ += entry->value.rows();
  }
  if (unread_.size() < 2) {
    fail("{}: training a network takes two utterances or more, one of them held out",
         reader.name());
  }
  // So that the order of the table, and with it the number of jobs, does not matter.
  std::ranges::sort(unread_, {}, &Entry::key);
  if (const auto twice = std::ranges::adjacent_find(unread_, {}, &Entry::key);
      twice != unread_.end()) {
    fail("{}: the key {} appears twice", reader.name(), twice->key);
  }
}

std::vector<AlignedUtterance> TrainingSet::hold_out() {
  constexpr std::int64_t kMostFrames = 30'000;
  Random same_every_time(0);
  shuffle(same_every_time);
  const std::int64_t frames_to_keep = frames_left_ - std::min(frames_left_ / 20, kMostFrames);
  std::vector<AlignedUtterance> held_out;
  while (held_out.empty() || (frames_left_ > frames_to_keep && unread_.size() > 1)) {
    auto utterance = next();
    if (!utterance) fail("{}: no utterance can be trained on", features_.name());
    held_out.push_back(std::move(*utterance));
    batch_.count_done();
  }
  return held_out;
}

std::optional<AlignedUtterance> TrainingSet::next() {
  while (!unread_.empty()) {
    const Entry entry = std::move(unread_.back());
    unread_.pop_back();
    frames_left_ -= entry.frames;
    try {
      return aligned_utterance(entry.key, features_.take(entry.key), alignments_.take(entry.key),
                               transitions_, dim_);
    } catch (const UtteranceError& error) {
      batch_.count_failed(entry.key, error.what());
    } catch (const Error& error) {
      fail("{}: {}", entry.key, error.what());
    }
  }
  alignments_.finish();
  return std::nullopt;
}

}  // namespace quorum
