// A scorer whose log-likelihoods a test chooses, and which counts what it is asked for.
#pragma once

#include <algorithm>
#include <utility>

#include "base/matrix.h"
#include "base/scorer.h"

namespace quorum::test {

class ListedScorer final : public Scorer {
 public:
  /// A row for each frame and a column for each pdf.
  explicit ListedScorer(Matrix scores)
      : scores_(std::move(scores)), requests_(num_blocks(), num_pdfs()) {}

  int num_frames() const override { return scores_.rows(); }
  int num_pdfs() const override { return scores_.cols(); }

  void score(int block, std::span<const PdfId> pdfs, std::span<BlockScores> scores) override {
    for (const PdfId pdf : pdfs) {
      ++requests_(block, to_int(pdf));
      for (int lane = 0; lane < kBlockFrames; ++lane) {
        const int t = std::min(block * kBlockFrames + lane, num_frames() - 1);
        scores[to_int(pdf)][lane] = scores_(t, to_int(pdf));
      }
    }
  }

  /// By block and pdf.
  const BasicMatrix<int>& requests() const { return requests_; }

 private:
  Matrix scores_;
  BasicMatrix<int> requests_;
};

}  // namespace quorum::test
