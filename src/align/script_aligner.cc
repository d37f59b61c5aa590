#include "align/script_aligner.h"

#include <algorithm>
#include <climits>

#include "align/filler_scorer.h"
#include "align/script_graphs.h"
#include "base/log.h"

namespace quorum {
namespace {

// A piece that is longer has no anchor in its middle, so text and audio disagree there. Only its
// two ends are searched, which bounds the cost.
constexpr int kMostFramesAtEachEnd = 4500, kMostWordsAtEachEnd = 200;

/// The frames of a piece, with a few that only silence fits wherever time jumps.
struct PieceFrames {
  Matrix features;
  std::vector<int> frames;  ///< Of the recording, for each row.
  std::vector<bool> is_break;
};

PieceFrames gather_frames(std::span<const SpeechRun> runs, FrameSpan span) {
  constexpr int kBreakFrames = 6;
  constexpr int kLongestSeam = 4;  // Runs that touch still lose the frames that would span both.
  std::vector<std::pair<int, std::span<const float>>> rows;
  auto run = std::ranges::partition_point(
      runs, [&](const SpeechRun& earlier) { return earlier.frames().end <= span.begin; });
  for (; run != runs.end() && run->first_frame < span.end; ++run) {
    const int end = std::min(span.end, run->frames().end);
    for (int frame = std::max(span.begin, run->first_frame); frame < end; ++frame) {
      rows.emplace_back(frame, run->features.row(frame - run->first_frame));
    }
  }
  if (rows.empty()) return {};
  if (std::ssize(rows) > std::ptrdiff_t{2} * kMostFramesAtEachEnd) {
    rows.erase(rows.begin() + kMostFramesAtEachEnd, rows.end() - kMostFramesAtEachEnd);
  }
  PieceFrames piece;
  std::vector<float> values;
  for (const auto& [frame, row] : rows) {
    const bool jumps = !piece.frames.empty() && frame - piece.frames.back() > kLongestSeam;
    for (int breaks_left = jumps ? kBreakFrames : 0; breaks_left >= 0; --breaks_left) {
      values.insert(values.end(), row.begin(), row.end());
      piece.frames.push_back(frame);
      piece.is_break.push_back(breaks_left > 0);
    }
  }
  piece.features =
      Matrix(static_cast<int>(piece.frames.size()), runs[0].features.cols(), std::move(values));
  return piece;
}

std::vector<int> words_to_search(int begin, int end) {
  std::vector<int> words;
  for (int i = begin; i < end; ++i) {
    if (i - begin < kMostWordsAtEachEnd || end - i <= kMostWordsAtEachEnd) words.push_back(i);
  }
  return words;
}

template <class FrameOfRow>
void to_recording_frames(HeardWord& word, FrameOfRow frame_of) {
  for (PhoneSegment& phone : word.phones) {
    phone = {phone.phone, frame_of(phone.begin), frame_of(phone.end - 1) + 1};
  }
}

/// How well right words fit depends on the model and the recording, so the anchors measure it.
/// A few of them may be chance, and count for less than what is usual.
float filler_penalty(const Anchors& anchors) {
  constexpr float kMargin = 3, kUsualMisfit = 3, kWordsOfUsual = 20;
  const auto count = static_cast<float>(anchors.num_words);
  return kMargin +
         (count * anchors.misfit + kWordsOfUsual * kUsualMisfit) / (count + kWordsOfUsual);
}

/// Among passages that disagree, a word or two may fit by chance.
std::vector<HeardWord> without_islands(const std::vector<HeardWord>& words, int num_written) {
  constexpr int kLongGap = 6, kFewestInIsland = 4;
  std::vector<HeardWord> kept;
  for (std::size_t first = 0, end = 0; first < words.size(); first = end) {
    ++end;
    while (end < words.size() && words[end].word - words[end - 1].word <= kLongGap) ++end;
    const int missing = num_written - static_cast<int>(end - first);
    if (static_cast<int>(end - first) >= kFewestInIsland || missing < kLongGap) {
      kept.insert(kept.end(), &words[first], &words[end - 1] + 1);
    }
  }
  return kept;
}

}  // namespace

ScriptAligner::ScriptAligner(const ContextTree& tree, const Transitions& transitions,
                             PhoneId silence)
    : silence_(silence), search_(tree, transitions) {
  for (const Transitions::State& state : transitions.states()) {
    if (state.phone == silence) silence_pdfs_.push_back(state.pdf);
  }
}

RoughAlignment ScriptAligner::locate(const Script& script, std::span<const SpeechRun> runs,
                                     const AcousticModel& model) {
  constexpr float kPenalty = 12, kBeam = 14;
  constexpr int kMaxActive = 1000;
  const std::vector<int> types = number_word_types(script);
  const PhoneGraph bigram = script_bigram(script, types, silence_);
  const SearchGraph graph = search_.compile(bigram);
  RoughAlignment rough;
  std::vector<HeardWord> heard;
  for (const SpeechRun& run : runs) {
    show_progress(
        fmt::format("finding the text: {}%", 100LL * run.first_frame / runs.back().frames().end));
    const auto base = model.scorer(run.features);
    FillerScorer scorer(*base, silence_pdfs_, kPenalty);
    PhonePath path = search_.run(bigram, graph, scorer, kBeam, kMaxActive);
    for (HeardWord& word : path.words) {
      to_recording_frames(word, [&](int row) { return run.first_frame + row; });
      heard.push_back(std::move(word));
    }
    rough.alignments.push_back(std::move(path.alignment));
    rough.speech_evidence.resize(run.frames().end);
    std::ranges::copy(scorer.speech_evidence(), rough.speech_evidence.begin() + run.first_frame);
  }
  rough.anchors = find_anchors(heard, types);
  return rough;
}

ScriptAlignment ScriptAligner::align(const Script& script, std::span<const SpeechRun> runs,
                                     const AcousticModel& model, const Anchors& anchors) {
  constexpr float kBeam = 30;
  constexpr int kMaxActive = 5000;
  ScriptAlignment result{.penalty = filler_penalty(anchors)};
  const ScriptCut last{static_cast<int>(script.size()), INT_MAX};
  for (std::size_t i = 0; i <= anchors.cuts.size(); ++i) {
    show_progress(fmt::format("aligning: {}%", 100 * i / (anchors.cuts.size() + 1)));
    const ScriptCut from = i > 0 ? anchors.cuts[i - 1] : ScriptCut{};
    const ScriptCut to = i < anchors.cuts.size() ? anchors.cuts[i] : last;
    const PieceFrames piece = gather_frames(runs, {from.frame, to.frame});
    if (piece.frames.empty()) continue;
    const PhoneGraph chain = script_chain(script, words_to_search(from.word, to.word), silence_);
    const auto base = model.scorer(piece.features);
    FillerScorer scorer(*base, silence_pdfs_, result.penalty, piece.is_break);
    for (HeardWord& word :
         search_.run(chain, search_.compile(chain), scorer, kBeam, kMaxActive).words) {
      to_recording_frames(word, [&](int row) { return piece.frames[row]; });
      result.words.push_back(std::move(word));
    }
  }
  result.words = without_islands(result.words, last.word);
  return result;
}

}  // namespace quorum
