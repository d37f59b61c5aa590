#include "transform/speaker_transforms.h"

#include <deque>
#include <map>
#include <set>

#include "feat/feature_transform.h"

namespace quorum {
namespace {

/// So many finished speakers wait, at 300 kB each in 40 dimensions, to be solved side by side.
constexpr std::size_t kSpeakersAtOnce = 32;

/// The speakers' present transforms, each [A b].
class CurrentTransforms {
 public:
  CurrentTransforms(const std::string& specifier, int dim) : name_(specifier) {
    if (!specifier.empty()) transforms_ = read_table<Matrix>(specifier);
    for (const auto& [speaker, transform] : transforms_) {
      if (transform.rows() != dim || transform.cols() != dim + 1 ||
          !all_finite(transform.values())) {
        fail("{}: the transform of {} is not a finite {} by {} matrix", name_, speaker, dim,
             dim + 1);
      }
    }
  }

  Matrix adapt(const std::string& speaker, Matrix features) const {
    if (name_.empty()) return features;
    return FeatureTransform(at(speaker)).apply(features);
  }

  /// The whole transform, given one that was estimated on adapted features.
  Matrix extend(const std::string& speaker, const Matrix& increment) const {
    return name_.empty() ? increment : compose_transforms(increment, at(speaker), true);
  }

 private:
  const Matrix& at(const std::string& speaker) const {
    const auto found = transforms_.find(speaker);
    if (found == transforms_.end()) fail("{}: there is no transform for {}", name_, speaker);
    return found->second;
  }

  std::string name_;
  std::map<std::string, Matrix> transforms_;
};

/// Adds up each speaker's statistics, which arrive together, and writes the transforms in order.
class SpeakerSolver {
 public:
  SpeakerSolver(int dim, const FmllrOptions& options, const CurrentTransforms& current,
                int num_threads, TableWriter& output)
      : dim_(dim),
        options_(options),
        current_(current),
        num_threads_(num_threads),
        output_(output) {}

  /// These will come in this order. Each gets a transform even if all its utterances fail, since
  /// later programs will ask for it.
  void expect(const std::vector<std::string>& speakers) {
    expected_.assign(speakers.begin(), speakers.end());
  }

  void add(const std::string& speaker, const RowObjective& stats) {
    while (waiting_.empty() || waiting_.back().key != speaker) {
      if (expected_.empty()) expected_.push_back(speaker);
      begin_next_speaker();
    }
    waiting_.back().value.add(stats);
  }

  AdaptationTotals finish() {
    while (!expected_.empty()) begin_next_speaker();
    solve_waiting();
    return totals_;
  }

 private:
  void begin_next_speaker() {
    if (waiting_.size() == kSpeakersAtOnce) solve_waiting();
    waiting_.push_back({expected_.front(), RowObjective::zero(dim_, dim_ + 1)});
    expected_.pop_front();
  }

  void solve_waiting() {
    std::vector<std::optional<TransformEstimate>> estimates(waiting_.size());
    parallel_for(num_threads_, static_cast<int>(waiting_.size()),
                 [&](int s) { estimates[s] = estimate_fmllr(waiting_[s].value, options_); });
    for (std::size_t s = 0; s < waiting_.size(); ++s) {
      write(waiting_[s].key, waiting_[s].value, estimates[s]);
    }
    waiting_.clear();
  }

  void write(const std::string& speaker, const RowObjective& stats,
             const std::optional<TransformEstimate>& estimate) {
    Matrix increment = Matrix::identity(stats.rows(), stats.cols());
    if (estimate) {
      increment = Matrix(estimate->transform);
      ++totals_.speakers_adapted;
      totals_.count += stats.count;
      totals_.gain += estimate->gain;
    } else {
      ++totals_.speakers_not_adapted;
      warn("{}: not adapted: {:.0f} frames {}", speaker, stats.count,
           stats.count < options_.min_count
               ? "are fewer than --fmllr-min-count"
               : "give singular statistics; they are too few, or a feature is constant");
    }
    output_.write(speaker, current_.extend(speaker, increment));
  }

  int dim_;
  const FmllrOptions& options_;
  const CurrentTransforms& current_;
  int num_threads_;
  TableWriter& output_;
  std::deque<std::string> expected_;
  std::vector<Keyed<RowObjective>> waiting_;
  AdaptationTotals totals_;
};

/// Each utterance under its own key, with its speaker as the value, speaker after speaker.
class SpeakerOrder {
 public:
  explicit SpeakerOrder(const std::string& spk2utt) {
    TableReader<std::vector<std::string>> reader(spk2utt);
    std::map<std::string, std::string> speaker_of;
    std::set<std::string> seen;
    while (const auto entry = reader.next()) {
      if (!seen.insert(entry->key).second) {
        fail("{}: the speaker {} appears twice", reader.name(), entry->key);
      }
      if (entry->value.empty()) fail("{}: {} has no utterances", reader.name(), entry->key);
      speakers_.push_back(entry->key);
      for (const std::string& utterance : entry->value) {
        if (!speaker_of.emplace(utterance, entry->key).second) {
          fail("{}: {} is listed under {} and again under {}; is this utt2spk?", reader.name(),
               utterance, speaker_of[utterance], entry->key);
        }
        utterances_.push_back({utterance, entry->key});
      }
    }
  }

  const std::vector<std::string>& speakers() const { return speakers_; }

  std::optional<Keyed<std::string>> next() {
    if (next_ == utterances_.size()) return std::nullopt;
    return utterances_[next_++];
  }

 private:
  std::vector<std::string> speakers_;
  std::vector<Keyed<std::string>> utterances_;
  std::size_t next_ = 0;
};

GmmModel read_posterior_model(const std::string& name, const GmmModel& model) {
  GmmModel other = read_object<GmmModel>(name);
  if (other.dim() != model.dim() ||
      !std::ranges::equal(other.pdfs, model.pdfs, {}, &Gmm::size, &Gmm::size)) {
    fail("{}: the posterior model must have the same Gaussians, pdf by pdf, as the model", name);
  }
  return other;
}

}  // namespace

void SpeakerTransformOptions::register_with(Options& options) {
  fmllr.register_with(options);
  options.add("spk2utt", spk2utt,
              "Table of each speaker's utterances. Without it, each utterance gets a transform.");
  options.add("posterior-model", posterior_model,
              "Take the Gaussians' posteriors from this model, such as final.alimdl.");
  options.add("current", current,
              "Table of transforms to start from. The features are still the unadapted ones, and "
              "the output is the whole new transform.");
}

AdaptationTotals estimate_speaker_transforms(Batch& batch, const GmmModel& model,
                                             const std::string& features,
                                             OccupationTable& occupations,
                                             const SpeakerTransformOptions& options,
                                             TableWriter& transforms) {
  std::optional<GmmModel> other;
  if (!options.posterior_model.empty()) {
    other = read_posterior_model(options.posterior_model, model);
  }
  const CurrentTransforms current(options.current, model.dim());
  SpeakerSolver solver(model.dim(), options.fmllr, current, batch.num_threads(), transforms);
  const auto gather = [&](const std::string& key, const std::string& speaker, Matrix frames) {
    check_features(frames, frames.rows(), model.dim());
    const Matrix adapted = current.adapt(speaker, std::move(frames));
    const Occupations shares = occupations.take_gaussians(key, adapted, other ? *other : model);
    return Keyed<RowObjective>{speaker, fmllr_stats(model, adapted, shares)};
  };
  const auto add = [&solver](const std::string&, const Keyed<RowObjective>& part) {
    solver.add(part.key, part.value);
  };

  if (options.spk2utt.empty()) {
    TableReader<Matrix> reader(features);
    const auto work = [&](const std::string& key, Matrix frames) {
      return gather(key, key, std::move(frames));
    };
    batch.run(reader, work, add);
  } else {
    SpeakerOrder order(options.spk2utt);
    TableLookup<Matrix> lookup(features);
    const auto work = [&](const std::string& key, const std::string& speaker) {
      return gather(key, speaker, lookup.take(key));
    };
    solver.expect(order.speakers());
    batch.run(order, work, add);
    lookup.finish();
  }
  occupations.finish();
  batch.finish();
  return solver.finish();
}

}  // namespace quorum
