// The passes that turn a voice's speech into the hypotheses of one family's systems.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "decode/decoder.h"
#include "lattice/mbr.h"
#include "lattice/word_finder.h"
#include "recognise/adaptation.h"
#include "recognise/recogniser_options.h"
#include "recognise/speech_detector.h"

namespace quorum {

/// A segment as one family hears it.
struct SegmentFeatures {
  std::string name;  ///< For warnings.
  Matrix raw;
  std::vector<float> speech_weights;
  Posterior first_pass;  ///< Empty until that pass has been made.

  SegmentFeatures part(FrameRange frames) const;
};

/// The segments that share one normalisation and one transform.
using VoiceSegments = std::vector<SegmentFeatures*>;

class FamilyDecoder {
 public:
  /// Loads the family, its graph and its members' models.
  FamilyDecoder(const ModelFolder& folder, int index, const RecogniserOptions& options);
  FamilyDecoder(const FamilyDecoder&) = delete;
  FamilyDecoder& operator=(const FamilyDecoder&) = delete;

  const Family& family() const { return family_; }

  /// What lines of progress begin with.
  void set_heading(std::string heading) { heading_ = std::move(heading); }

  SegmentFeatures analyse(std::string name, const SpeechSegment& segment) const;

  /// The unadapted features of a segment whose voice is not known.
  Matrix lone_features(const SegmentFeatures& segment) const;

  /// A quick search without fMLLR, for the segments that have had none.
  void run_first_pass(std::span<const VoiceSegments> voices) const;

  /// Adapts, searches, adapts again, and lets each member rescore or search. It sets `results[k]`,
  /// for each member k of this family, to a hypothesis for each segment, voice after voice.
  void decode(std::span<const VoiceSegments> voices,
              std::vector<std::vector<MbrResult>>& results) const;

 private:
  struct Member {
    int index;
    MemberParts parts;
    std::vector<AcousticModel> models;
  };
  struct Job;

  std::vector<Job> make_jobs(std::span<const VoiceSegments> voices) const;
  std::vector<Matrix> estimate_transforms(std::vector<Job>& jobs,
                                          const std::vector<Matrix>& current) const;
  std::vector<MbrResult> hypotheses(const Member& member, std::vector<Job>& jobs,
                                    const std::vector<Matrix>& transforms) const;
  Decoder decoder(float acoustic_scale) const;

  RecogniserOptions options_;
  Family family_;
  Adapter adapter_;
  SearchGraph graph_;
  std::unique_ptr<WordFinder> word_finder_;
  std::vector<Member> members_;
  std::string heading_;
};

}  // namespace quorum
