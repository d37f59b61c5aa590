#pragma once

#include <span>

#include "base/options.h"
#include "base/random.h"
#include "nnet/network.h"

namespace quorum {

struct NetworkShape {
  int context = 6;
  int context_step = 2;
  int hidden_layers = 3;
  int hidden_units = 512;
  int bottleneck = 160;

  void register_with(Options& options);
};

/// What a new network needs to know of its training data.
class DataSummary {
 public:
  explicit DataSummary(int num_pdfs) : counts_(num_pdfs) {}

  /// That of the features added so far, or 0.
  int dim() const { return static_cast<int>(sums_.size()); }
  void add(const Matrix& features, std::span<const PdfId> pdfs);

  /// Random weights. It normalises these features, and its outputs start near the priors.
  Network initial_network(const NetworkShape& shape, Random& random) const;

 private:
  double frames_ = 0;
  std::vector<double> sums_, squares_, counts_;
};

}  // namespace quorum
