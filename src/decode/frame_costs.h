#pragma once

#include <cstdint>
#include <vector>

#include "base/matrix.h"
#include "base/scorer.h"

namespace quorum {

/// The scaled acoustic costs that the search asks for, frame by frame. A pdf is scored when it is
/// first wanted, together with the others wanted then, and for the rest of its block.
/// One more pdf, past the model's, always costs infinity.
class FrameCosts {
 public:
  void start(Scorer& scorer, float acoustic_scale);
  /// Frames are visited in order.
  void move_to(int frame);

  void want(std::uint32_t pdf) {
    if (known_[pdf] == Known::kYes) [[likely]]
      return;
    known_[pdf] = Known::kYes;
    wanted_.push_back(static_cast<PdfId>(pdf));
  }

  /// The frame's costs by pdf, valid for all that have been wanted.
  const float* costs();
  /// The least of the frame's costs so far.
  float least() const { return least_[lane_]; }

 private:
  enum class Known : bool { kNo, kYes };  // Not a char, which the compiler must assume aliases all.

  Scorer* scorer_ = nullptr;
  float scale_ = 0;
  int block_ = 0;
  int lane_ = 0;
  std::vector<Known> known_;
  std::vector<PdfId> wanted_;
  std::vector<BlockScores> scores_;
  Matrix costs_;  // A row for each frame of the block, so that one frame's stay in cache.
  BlockScores least_{};
};

}  // namespace quorum
