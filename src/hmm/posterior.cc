#include "hmm/posterior.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"

namespace quorum {
namespace {

/// Appends the row in order of id, with one entry for each id whose weights do not cancel.
template <Id T>
void add_merged_row(Ragged<Weighted<T>>& frames, std::vector<Weighted<T>>& row) {
  std::ranges::sort(row, {}, [](Weighted<T> entry) { return std::pair(entry.id, entry.weight); });
  for (auto entry = row.begin(); entry != row.end();) {
    Weighted<T> sum = *entry;
    while (++entry != row.end() && entry->id == sum.id) sum.weight += entry->weight;
    if (sum.weight != 0) frames.push_back(sum);
  }
  frames.end_row();
}

/// Reads `[ id weight id weight ] [ ] ...` up to the end of the line.
template <Id T>
Ragged<Weighted<T>> read_text_frames(Reader& reader) {
  const std::vector<std::string_view> words = split_words(reader.input().read_line());
  Ragged<Weighted<T>> frames;
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (*word != "[") reader.reject("expected '[' in a posterior, found '{}'", excerpt(*word));
    for (++word; word == words.end() || *word != "]"; word += 2) {
      if (words.end() - word < 2) reader.reject("a posterior lacks its closing ']'");
      const auto id = parse_number<std::int32_t>(word[0]);
      const auto weight = parse_number<double>(word[1]);
      if (!id || !weight) {
        reader.reject("expected an id and a weight, found '{} {}'", excerpt(word[0]),
                      excerpt(word[1]));
      }
      frames.push_back({T{*id}, static_cast<float>(*weight)});
    }
    frames.end_row();
  }
  return frames;
}

template <Id T>
Ragged<Weighted<T>> read_binary_frames(Reader& reader) {
  Ragged<Weighted<T>> frames;
  for (int frames_left = reader.count(); frames_left > 0; --frames_left) {
    for (int left = reader.count(); left > 0; --left) {
      frames.push_back({T{reader.number<std::int32_t>()}, reader.number<float>()});
    }
    frames.end_row();
  }
  return frames;
}

/// Gives the scale of an id: `weight` if it belongs to one of `phones`, else 1.
auto phone_scale(const Transitions& transitions, std::span<const PhoneId> phones, float weight) {
  return [&, weight, listed = phone_flags(transitions.topology(), phones)](TransitionId id) {
    transitions.check(id);
    return listed[to_int(transitions.phone(id))] ? weight : 1.0F;
  };
}

}  // namespace

template <Id T>
Ragged<Weighted<T>> Codec<Ragged<Weighted<T>>>::read(Reader& reader) {
  auto frames = reader.binary() ? read_binary_frames<T>(reader) : read_text_frames<T>(reader);
  for (const Weighted<T>& entry : frames.values()) {
    if (!std::isfinite(entry.weight)) reader.reject("a posterior's weight is not finite");
  }
  return frames;
}

template <Id T>
void Codec<Ragged<Weighted<T>>>::write(Writer& writer, const Ragged<Weighted<T>>& frames) {
  if (writer.binary()) writer.number(frames.size());
  for (int t = 0; t < frames.size(); ++t) {
    if (writer.binary()) {
      writer.number<int>(frames[t].size());
    } else {
      writer.token("[");
    }
    for (const auto [id, weight] : frames[t]) {
      writer.number(to_int(id));
      writer.number(weight);
    }
    if (!writer.binary()) writer.token("]");
  }
  writer.newline();
}

template struct Codec<Posterior>;
template struct Codec<FrameWeights>;

Posterior to_posterior(const Alignment& alignment) {
  Posterior posterior;
  posterior.reserve(alignment.size(), alignment.size());
  for (const TransitionId id : alignment) {
    posterior.push_back({id, 1});
    posterior.end_row();
  }
  return posterior;
}

FrameWeights to_frame_weights(const Posterior& posterior, const Transitions& transitions) {
  FrameWeights weights;
  weights.reserve(posterior.size(), posterior.values().size());
  std::vector<Weighted<PdfId>> row;
  for (int t = 0; t < posterior.size(); ++t) {
    row.clear();
    for (const auto [id, weight] : posterior[t]) {
      transitions.check(id);
      row.push_back({transitions.pdf(id), weight});
    }
    add_merged_row(weights, row);
  }
  return weights;
}

FrameWeights to_frame_weights(const Alignment& alignment, const Transitions& transitions) {
  transitions.check(alignment);
  FrameWeights weights;
  weights.reserve(alignment.size(), alignment.size());
  for (const TransitionId id : alignment) {
    weights.push_back({transitions.pdf(id), 1});
    weights.end_row();
  }
  return weights;
}

Posterior weight_phones(const Posterior& posterior, const Transitions& transitions,
                        std::span<const PhoneId> phones, float weight) {
  const auto scale = phone_scale(transitions, phones, weight);
  Posterior result;
  result.reserve(posterior.size(), posterior.values().size());
  for (int t = 0; t < posterior.size(); ++t) {
    for (Weighted<TransitionId> entry : posterior[t]) {
      entry.weight *= scale(entry.id);
      if (entry.weight != 0) result.push_back(entry);
    }
    result.end_row();
  }
  return result;
}

Posterior weight_frames_by_phones(const Posterior& posterior, const Transitions& transitions,
                                  std::span<const PhoneId> phones, float weight) {
  const auto scale = phone_scale(transitions, phones, weight);
  Posterior result;
  for (int t = 0; t < posterior.size(); ++t) {
    float total = 0;
    float scaled = 0;
    for (const auto [id, share] : posterior[t]) {
      if (share < 0) fail("frames with negative weights cannot be scaled as a whole");
      total += share;
      scaled += share * scale(id);
    }
    for (const auto [id, share] : posterior[t]) {
      if (scaled != 0) result.push_back({id, share * scaled / total});
    }
    result.end_row();
  }
  return result;
}

Posterior sum_posteriors(const Posterior& first, const Posterior& second,
                         const PosteriorSumOptions& options) {
  if (first.size() != second.size()) {
    fail_utterance("the posteriors have {} and {} frames", first.size(), second.size());
  }
  using Entry = Weighted<TransitionId>;
  Posterior sum;
  std::vector<Entry> row;
  for (int t = 0; t < first.size(); ++t) {
    row.clear();
    if (!options.drop_frames || std::ranges::find_first_of(first[t], second[t], {}, &Entry::id,
                                                           &Entry::id) != first[t].end()) {
      for (const auto [id, weight] : first[t]) row.push_back({id, weight * options.scale1});
      for (const auto [id, weight] : second[t]) row.push_back({id, weight * options.scale2});
    }
    if (options.merge) {
      add_merged_row(sum, row);
    } else {
      std::ranges::sort(row, {}, [](Entry entry) { return std::pair(entry.id, entry.weight); });
      sum.add_row(row);
    }
  }
  return sum;
}

}  // namespace quorum
