// Linear discriminant analysis, with pdfs as the classes.
#pragma once

#include <string>
#include <vector>

#include "base/batch.h"
#include "base/matrix.h"
#include "io/serial.h"

namespace quorum {

class OccupationTable;

struct LdaStats {
  std::vector<double> counts;  ///< For each class.
  DoubleMatrix sums;           ///< A row for each class.
  DoubleMatrix scatter;        ///< Σ γ·x·xᵀ over all classes.

  int num_classes() const { return sums.rows(); }
  int dim() const { return sums.cols(); }
  double total_count() const;
  /// These two add up to `scatter`. The first is Σ_c count_c·mean_c·mean_cᵀ.
  DoubleMatrix scatter_of_means() const;
  DoubleMatrix scatter_within() const;

  bool same_shape(const LdaStats& other) const;
  void add(const LdaStats& other);

  static LdaStats read(Reader& reader);
  void write(Writer& writer) const;
};

LdaStats accumulate_lda(Batch& batch, int num_pdfs, const std::string& features,
                        OccupationTable& occupations);

struct LdaOptions {
  int dim = 40;
  bool allow_large_dim = false;
  bool remove_offset = false;
  float within_class_factor = 1;

  void register_with(Options& options);
};

struct LdaEstimate {
  /// Every direction, the most discriminating first. By default it makes the covariance within
  /// classes the identity, and the covariance between them diagonal.
  DoubleMatrix full;
  /// The first `dim` rows.
  DoubleMatrix projection;
  /// The variance between classes in each direction, over that within them.
  std::vector<double> between_variances;
};

LdaEstimate estimate_lda(const LdaStats& stats, const LdaOptions& options);

}  // namespace quorum
