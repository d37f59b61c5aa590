#include "recognise/family_decoder.h"

#include <algorithm>

#include "base/log.h"
#include "base/parallel.h"
#include "io/codec.h"
#include "lattice/hypotheses.h"
#include "lattice/posteriors.h"
#include "lattice/rescore.h"

namespace quorum {
namespace {

constexpr float kAcousticScale = 0.083333F;
constexpr SearchOptions kFirstPass{
    .acoustic_scale = kAcousticScale, .beam = 10, .lattice_beam = 4, .max_active = 2000};

SearchGraph load_search_graph(const std::string& path, const Transitions& transitions) {
  auto graph = read_object<Graph>(path);
  try {
    return {std::move(graph), transitions, /*for_long_use=*/false};
  } catch (const Error& error) {
    fail("{}: {}", path, error.what());
  }
}

/// Empty, with a warning, if no path survives.
Lattice search_segment(Decoder& decoder, const std::string& name, const AcousticModel& model,
                       const Matrix& features) {
  try {
    return decoder.decode(name, *model.scorer(features));
  } catch (const UtteranceError& error) {
    warn("{}: no words: {}", name, error.what());
    return {};
  }
}

Posterior posteriors_of(const Lattice& lattice) {
  if (lattice.empty()) return {};
  return sum_by_transition({&lattice, arc_posteriors(lattice, Scales{kAcousticScale}).posteriors});
}

/// Calls `use(job, work(job))` for each job, with the threading of ordered_map.
template <class Job, class Work, class Use>
void map_jobs(int num_threads, std::vector<Job>& jobs, std::string_view stage, const Work& work,
              Use use) {
  std::size_t fetched = 0, used = 0;
  ordered_map(
      std::min(num_threads, std::max(1, static_cast<int>(jobs.size()))),
      [&] { return fetched < jobs.size() ? std::optional(&jobs[fetched++]) : std::nullopt; }, work,
      [&](auto result) {
        use(jobs[used++], std::move(result));
        show_progress(fmt::format("{}: segment {} of {}", stage, used, jobs.size()));
      });
}

}  // namespace

struct FamilyDecoder::Job {
  SegmentFeatures* segment;
  int voice;
  Matrix features;  ///< Unadapted.
  Lattice lattice;
};

SegmentFeatures SegmentFeatures::part(FrameRange frames) const {
  const auto values = raw.values().subspan(std::size_t{1} * frames.begin * raw.cols(),
                                           std::size_t{1} * frames.size() * raw.cols());
  SegmentFeatures result{
      name,
      Matrix(frames.size(), raw.cols(), {values.begin(), values.end()}),
      {speech_weights.begin() + frames.begin, speech_weights.begin() + frames.end}};
  for (int t = frames.begin; t < std::min(frames.end, first_pass.size()); ++t) {
    result.first_pass.add_row(first_pass[t]);
  }
  return result;
}

FamilyDecoder::FamilyDecoder(const ModelFolder& folder, int index, const RecogniserOptions& options)
    : options_(options),
      family_(folder, index),
      adapter_(family_),
      graph_(load_search_graph(folder.path(folder.description.families[index].graph),
                               family_.transitions())),
      word_finder_(lang_word_finder(folder.path("lang"), family_.transitions())) {
  for (int k = 0; k < std::ssize(folder.description.members); ++k) {
    const MemberParts& parts = folder.description.members[k];
    if (parts.family != index) continue;
    members_.push_back({k, parts});
    for (const std::string& model : parts.models) {
      members_.back().models.push_back(family_.read_model(folder.path(model)));
    }
  }
}

Decoder FamilyDecoder::decoder(float acoustic_scale) const {
  return Decoder(graph_, {.search = {.acoustic_scale = acoustic_scale,
                                     .beam = options_.beam,
                                     .lattice_beam = options_.lattice_beam,
                                     .max_active = options_.max_active},
                          .allow_partial = true});
}

SegmentFeatures FamilyDecoder::analyse(std::string name, const SpeechSegment& segment) const {
  // One seed for all dither, so that neither a file's name nor its pauses change a word.
  Matrix raw = family_.front_end.compute("", segment.audio);
  std::vector<float> weights = segment.speech_weights(raw.rows());
  return {std::move(name), std::move(raw), std::move(weights)};
}

Matrix FamilyDecoder::lone_features(const SegmentFeatures& segment) const {
  const DoubleMatrix stats = adapter_.speech_stats(segment.raw, segment.speech_weights);
  return adapter_.features(segment.raw, stats, stats);
}

std::vector<FamilyDecoder::Job> FamilyDecoder::make_jobs(
    std::span<const VoiceSegments> voices) const {
  std::vector<Job> jobs;
  for (int v = 0; v < std::ssize(voices); ++v) {
    DoubleMatrix total;
    std::vector<DoubleMatrix> own;
    for (const SegmentFeatures* segment : voices[v]) {
      own.push_back(adapter_.speech_stats(segment->raw, segment->speech_weights));
      add_cmvn_stats(total, own.back());
    }
    for (std::size_t s = 0; s < own.size(); ++s) {
      jobs.push_back({voices[v][s], v, adapter_.features(voices[v][s]->raw, total, own[s])});
    }
  }
  return jobs;
}

void FamilyDecoder::run_first_pass(std::span<const VoiceSegments> voices) const {
  std::vector<Job> jobs = make_jobs(voices);
  std::erase_if(jobs, [](const Job& job) { return job.segment->first_pass.size() > 0; });
  constexpr std::size_t kManySegments = 8;
  if (jobs.size() >= kManySegments) graph_.prepare_for_long_use();
  SearchOptions narrow = kFirstPass;
  narrow.beam = std::min(narrow.beam, options_.beam);
  narrow.max_active = std::min(narrow.max_active, options_.max_active);
  map_jobs(
      options_.num_threads, jobs, heading_ + "first pass",
      [this, own = Decoder(graph_, {.search = narrow, .allow_partial = true})](Job* job) mutable {
        return posteriors_of(
            search_segment(own, job->segment->name, family_.unadapted_model(), job->features));
      },
      [](Job& job, Posterior posterior) { job.segment->first_pass = std::move(posterior); });
}

/// From the first pass while `current` is empty, and then from the lattices.
std::vector<Matrix> FamilyDecoder::estimate_transforms(std::vector<Job>& jobs,
                                                       const std::vector<Matrix>& current) const {
  std::vector<RowObjective> totals(jobs.back().voice + 1, adapter_.no_fmllr_stats());
  map_jobs(
      options_.num_threads, jobs, heading_ + "adapting",
      [&](const Job* job) {
        if (current.empty()) return adapter_.fmllr_stats(job->features, job->segment->first_pass);
        return adapter_.fmllr_stats(job->features, posteriors_of(job->lattice),
                                    current[job->voice]);
      },
      [&](const Job& job, const RowObjective& stats) { totals[job.voice].add(stats); });
  std::vector<Matrix> transforms(totals.size());
  parallel_for(options_.num_threads, static_cast<int>(totals.size()),
               [&](int v) { transforms[v] = adapter_.estimate_transform(std::move(totals[v])); });
  return transforms;
}

std::vector<MbrResult> FamilyDecoder::hypotheses(const Member& member, std::vector<Job>& jobs,
                                                 const std::vector<Matrix>& transforms) const {
  const MemberParts& parts = member.parts;
  const Scales scales{.acoustic = 1 / parts.lm_weight, .word_penalty = parts.word_penalty};
  std::vector<MbrResult> chosen(jobs.size());
  std::vector<double> best(transforms.size(), kLogZero);  // For each voice.
  for (const AcousticModel& model : member.models) {
    std::vector<MbrResult> results;
    std::vector<double> log_likelihoods(transforms.size());
    map_jobs(
        options_.num_threads, jobs, heading_ + parts.name,
        [&, own = decoder(parts.search_scale)](const Job* job) mutable {
          const std::string& name = job->segment->name;
          const Matrix adapted = Adapter::adapt(job->features, transforms[job->voice]);
          Lattice lattice;
          if (parts.search_scale > 0) {
            lattice = search_segment(own, name, model, adapted);
          } else if (!job->lattice.empty()) {
            lattice = rescored(job->lattice, family_.transitions(), *model.scorer(adapted));
          }
          if (lattice.empty()) return std::pair(MbrResult(), 0.0);
          const double log_total = forward_backward(lattice, Scales{kAcousticScale}).log_total;
          return std::pair(decode_utterance(name, std::move(lattice), word_finder_.get(), scales,
                                            MbrSearch::kKeepWords),
                           log_total);
        },
        [&](const Job& job, std::pair<MbrResult, double> result) {
          results.push_back(std::move(result.first));
          log_likelihoods[job.voice] += result.second;
        });
    for (std::size_t j = 0; j < jobs.size(); ++j) {
      if (log_likelihoods[jobs[j].voice] > best[jobs[j].voice]) chosen[j] = std::move(results[j]);
    }
    std::ranges::transform(best, log_likelihoods, best.begin(), std::ranges::max);
  }
  return chosen;
}

void FamilyDecoder::decode(std::span<const VoiceSegments> voices,
                           std::vector<std::vector<MbrResult>>& results) const {
  run_first_pass(voices);
  std::vector<Job> jobs = make_jobs(voices);
  std::vector<Matrix> transforms = estimate_transforms(jobs, {});
  const auto rescores = [](const Member& member) { return member.parts.search_scale == 0; };
  if (family_.adaptive || std::ranges::any_of(members_, rescores)) {
    map_jobs(
        options_.num_threads, jobs, heading_ + "search",
        [&, own = decoder(kAcousticScale)](const Job* job) mutable {
          return search_segment(own, job->segment->name, family_.model,
                                Adapter::adapt(job->features, transforms[job->voice]));
        },
        [](Job& job, Lattice lattice) { job.lattice = std::move(lattice); });
    transforms = estimate_transforms(jobs, transforms);
  }
  for (const Member& member : members_)
    results[member.index] = hypotheses(member, jobs, transforms);
}

}  // namespace quorum
