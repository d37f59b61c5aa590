// The sufficient statistics of a GMM model, as Kaldi's `.acc` files hold them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "gmm/model.h"
#include "gmm/stats_alpha.h"

namespace quorum {

/// Σγ, Σγ·x and Σγ·x², with a row for each Gaussian.
struct PdfStats {
  std::vector<double> counts;
  DoubleMatrix sums, squares;

  PdfStats() = default;
  PdfStats(int size, int dim) : counts(size), sums(size, dim), squares(size, dim) {}

  int size() const { return static_cast<int>(counts.size()); }
  int dim() const { return sums.cols(); }
  double total_count() const;
  void add(const PdfStats& other, double scale = 1);

  bool operator==(const PdfStats&) const = default;
};

struct GmmStats {
  std::vector<double> transition_counts;  ///< By transition id; the first is unused.
  std::vector<PdfStats> pdfs;
  double log_likelihood = 0;  ///< Summed over the weighted frames.
  double frames = 0;
  /// Only discriminative statistics have it. In a file it follows all that Kaldi reads.
  std::optional<StatsAlpha> alpha;

  GmmStats() = default;
  /// Zeros in the shape of the model, or for features of another dimension.
  explicit GmmStats(const GmmModel& model) : GmmStats(model, model.dim()) {}
  GmmStats(const GmmModel& model, int dim);

  /// Reading and writing throw on a value that is not finite. Files hold the sums as floats.
  static GmmStats read(Reader& reader);
  void write(Writer& writer) const;

  /// Throws if the shapes or the alphas differ.
  void add(const GmmStats& other, double scale = 1);
  void scale(double factor);

  /// Throws an Error that starts with `name` if they were gathered with another model.
  void check_matches(const GmmModel& model, std::string_view name) const;

  /// The total count of each pdf.
  std::vector<double> occupancies() const;

  bool operator==(const GmmStats&) const = default;
};

/// The sum of one or more files.
GmmStats read_summed_stats(std::span<const std::string> files);

}  // namespace quorum
