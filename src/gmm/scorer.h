#pragma once

#include <vector>

#include "base/matrix.h"
#include "base/scorer.h"

namespace quorum {

struct GmmModel;

/// A model's Gaussians in one array, shared by all threads. A Gaussian's row, dotted with
/// (1, x, x²), is its weighted log-density in base 2.
class PackedGmms {
 public:
  explicit PackedGmms(const GmmModel& model);

  int dim() const { return rows_.cols() / 2; }
  int num_pdfs() const { return static_cast<int>(first_.size()) - 1; }
  int num_gaussians(PdfId pdf) const { return first_[to_int(pdf) + 1] - first_[to_int(pdf)]; }
  bool best_gaussian() const { return best_gaussian_; }
  const float* row(PdfId pdf, int gaussian) const {
    return rows_.row(first_[to_int(pdf)] + gaussian).data();
  }

 private:
  Matrix rows_;
  std::vector<int> first_{0};
  bool best_gaussian_;
};

/// Vector lanes run across frames. So a pdf of any size fills them, its log-sum-exp needs no
/// shuffles, and scoring the few pdfs of an alignment is as efficient as scoring them all.
class GmmScorer final : public Scorer {
 public:
  /// Borrows both. Throws if the dimensions differ.
  GmmScorer(const PackedGmms& gmms, const Matrix& features);

  int num_frames() const override { return features_.rows(); }
  int num_pdfs() const override { return gmms_.num_pdfs(); }
  void score(int block, std::span<const PdfId> pdfs, std::span<BlockScores> scores) override;

 private:
  void load_block(int block);

  const PackedGmms& gmms_;
  const Matrix& features_;

  int loaded_block_ = -1;
  std::vector<BlockScores> terms_;  // x and x², a row for each dimension.
  std::vector<const float*> gaussians_;
  std::vector<BlockScores> densities_;
};

}  // namespace quorum
