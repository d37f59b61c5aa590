#include "recognise/member_vote.h"

namespace quorum {
namespace {

/// A member's words, with each segment's number as its key.
Ctm member_ctm(const std::vector<MbrResult>& hypotheses, double frame_shift) {
  Ctm ctm;
  for (std::size_t s = 0; s < hypotheses.size(); ++s) {
    Track& track = ctm.tracks[std::to_string(s)] = {std::to_string(s), "1"};
    for (const auto [word, begin, end, confidence] : hypotheses[s].timed_words) {
      track.words.push_back({word, confidence, {begin * frame_shift, end * frame_shift}});
    }
  }
  return ctm;
}

NetworkTable member_networks(const std::vector<MbrResult>& hypotheses) {
  NetworkTable table;
  for (std::size_t s = 0; s < hypotheses.size(); ++s) {
    table.networks[std::to_string(s)] = hypotheses[s].network();
  }
  return table;
}

}  // namespace

MemberVote::MemberVote(const ModelFolder& folder, std::vector<double> frame_shifts)
    : method_(folder.description.vote), frame_shifts_(std::move(frame_shifts)) {
  if (method_.empty()) return;
  try {
    Options options(folder.description.vote_options);
    if (method_ == "cnc") {
      cnc_.register_with(options);
    } else {
      rover_.register_with(options);
    }
    options.parse();
    SystemWeights& weights = method_ == "cnc" ? cnc_.weights : rover_.weights;
    weights = checked_weights(weights, static_cast<int>(frame_shifts_.size()));
    if (rover_.method == VotingMethod::kLearned) rover_.learned.check(std::ssize(weights));
  } catch (const Error& error) {
    fail("{}: the vote of {}: {}", folder.folder, folder.description.system, error.what());
  }
}

std::vector<TimedWords> MemberVote::decide(const std::vector<std::vector<MbrResult>>& hypotheses,
                                           const Spelling& spelling, int num_threads) const {
  Ctm result;
  if (method_ == "cnc") {
    std::vector<NetworkTable> members(hypotheses.size());
    std::ranges::transform(hypotheses, members.begin(), member_networks);
    result = combine_networks(members, cnc_, frame_shifts_[0], num_threads);
  } else {
    std::vector<Ctm> members(hypotheses.size());
    std::ranges::transform(hypotheses, frame_shifts_, members.begin(), member_ctm);
    result = method_.empty() ? members[0] : rover(members, rover_, num_threads, spelling);
  }
  std::vector<TimedWords> words(hypotheses[0].size());
  for (std::size_t s = 0; s < words.size(); ++s) {
    words[s] = untangle_times(result.words(std::to_string(s)));
  }
  return words;
}

}  // namespace quorum
