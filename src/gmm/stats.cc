#include "gmm/stats.h"

#include <algorithm>
#include <numeric>

#include "io/codec.h"

namespace quorum {
namespace {

/// A file says which statistics it holds: 1 means, 2 variances, 4 weights and 8 transitions.
constexpr std::uint16_t kAllStatistics = 15;

void add_scaled(std::span<double> sum, std::span<const double> values, double scale) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += scale * values[i];
}

PdfStats read_pdf_stats(Reader& reader) {
  reader.expect("<GMMACCS>");
  reader.expect("<VECSIZE>");
  const int dim = reader.count();
  reader.expect("<NUMCOMPONENTS>");
  const int size = reader.count();
  reader.expect("<FLAGS>");
  reader.number<std::uint16_t>();
  PdfStats stats;
  reader.expect("<OCCUPANCY>");
  stats.counts = reader.vector<double>();
  reader.expect("<MEANACCS>");
  stats.sums = reader.matrix<double>();
  reader.expect("<DIAGVARACCS>");
  stats.squares = reader.matrix<double>();
  reader.expect("</GMMACCS>");
  if (stats.sums.empty() || stats.squares.empty()) {
    reader.reject("the statistics lack means or variances; gather them with --update-flags=mvwt");
  }
  if (stats.size() != size || stats.sums.rows() != size || stats.squares.rows() != size ||
      stats.sums.cols() != dim || stats.squares.cols() != dim) {
    reader.reject("the statistics of a pdf differ in size; the data is damaged");
  }
  if (!all_finite(stats.counts) || !all_finite(stats.sums.values()) ||
      !all_finite(stats.squares.values())) {
    reader.reject("the statistics hold a value that is not finite");
  }
  return stats;
}

void write_pdf_stats(Writer& writer, const PdfStats& stats) {
  const std::vector<float> counts(stats.counts.begin(), stats.counts.end());
  const Matrix sums(stats.sums);
  const Matrix squares(stats.squares);
  if (!all_finite(counts) || !all_finite(sums.values()) || !all_finite(squares.values())) {
    fail("the statistics have overflowed; are the features or the weights huge?");
  }
  writer.token("<GMMACCS>");
  writer.token("<VECSIZE>");
  writer.number(stats.dim());
  writer.token("<NUMCOMPONENTS>");
  writer.number(stats.size());
  writer.token("<FLAGS>");
  writer.number(kAllStatistics);
  writer.token("<OCCUPANCY>");
  writer.vector(counts);
  writer.token("<MEANACCS>");
  writer.matrix(sums);
  writer.token("<DIAGVARACCS>");
  writer.matrix(squares);
  writer.token("</GMMACCS>");
}

/// How the statistics differ in shape from these mixtures or their statistics. Empty if they don't.
template <class Pdf>
std::string shape_difference(const GmmStats& stats, int num_ids, const std::vector<Pdf>& pdfs) {
  if (stats.pdfs.size() != pdfs.size()) {
    return fmt::format("{} pdfs, not {}", stats.pdfs.size(), pdfs.size());
  }
  if (const auto have = std::ssize(stats.transition_counts) - 1; have != num_ids) {
    return fmt::format("{} transitions, not {}", have, num_ids);
  }
  for (std::size_t p = 0; p < pdfs.size(); ++p) {
    if (stats.pdfs[p].dim() != pdfs[p].dim()) {
      return fmt::format("dimension {}, not {}", stats.pdfs[p].dim(), pdfs[p].dim());
    }
    if (stats.pdfs[p].size() != pdfs[p].size()) {
      return fmt::format("{} Gaussians in pdf {}, not {}", stats.pdfs[p].size(), p, pdfs[p].size());
    }
  }
  return {};
}

}  // namespace

double PdfStats::total_count() const { return std::accumulate(counts.begin(), counts.end(), 0.0); }

void PdfStats::add(const PdfStats& other, double scale) {
  QUORUM_ASSERT(size() == other.size() && dim() == other.dim());
  add_scaled(counts, other.counts, scale);
  add_scaled(sums.values(), other.sums.values(), scale);
  add_scaled(squares.values(), other.squares.values(), scale);
}

GmmStats::GmmStats(const GmmModel& model, int dim)
    : transition_counts(model.transitions.num_ids() + 1) {
  pdfs.reserve(model.pdfs.size());
  for (const Gmm& gmm : model.pdfs) pdfs.emplace_back(gmm.size(), dim);
}

GmmStats GmmStats::read(Reader& reader) {
  GmmStats stats;
  stats.transition_counts = reader.vector<double>();
  if (!all_finite(stats.transition_counts)) reader.reject("a transition's count is not finite");
  reader.expect("<NUMPDFS>");
  for (int left = reader.count(); left > 0; --left) stats.pdfs.push_back(read_pdf_stats(reader));
  reader.expect("<total_like>");
  stats.log_likelihood = reader.number<double>();
  reader.expect("<total_frames>");
  stats.frames = reader.number<double>();
  if (!reader.binary()) reader.input().skip_blanks();
  if (reader.input().look_ahead(1).starts_with('<')) stats.alpha = StatsAlpha::read(reader);
  return stats;
}

void GmmStats::write(Writer& writer) const {
  writer.vector(transition_counts);
  writer.token("<NUMPDFS>");
  writer.number<int>(pdfs.size());
  for (const PdfStats& stats : pdfs) write_pdf_stats(writer, stats);
  writer.token("<total_like>");
  writer.number(log_likelihood);
  writer.token("<total_frames>");
  writer.number(frames);
  writer.newline();
  if (alpha) alpha->write(writer);
}

void GmmStats::add(const GmmStats& other, double scale) {
  const std::string difference = shape_difference(other, std::ssize(transition_counts) - 1, pdfs);
  if (!difference.empty()) {
    fail("these statistics were gathered with another model: they have {}", difference);
  }
  alpha = common_alpha(alpha, other.alpha);
  add_scaled(transition_counts, other.transition_counts, scale);
  for (std::size_t p = 0; p < pdfs.size(); ++p) pdfs[p].add(other.pdfs[p], scale);
  log_likelihood += scale * other.log_likelihood;
  frames += scale * other.frames;
}

void GmmStats::scale(double factor) {
  const auto scale_all = [factor](std::span<double> values) {
    for (double& value : values) value *= factor;
  };
  scale_all(transition_counts);
  for (PdfStats& stats : pdfs) {
    scale_all(stats.counts);
    scale_all(stats.sums.values());
    scale_all(stats.squares.values());
  }
  log_likelihood *= factor;
  frames *= factor;
}

void GmmStats::check_matches(const GmmModel& model, std::string_view name) const {
  const std::string difference = shape_difference(*this, model.transitions.num_ids(), model.pdfs);
  if (!difference.empty()) {
    fail("{}: these statistics were gathered with another model: they have {}", name, difference);
  }
}

std::vector<double> GmmStats::occupancies() const {
  std::vector<double> totals(pdfs.size());
  std::ranges::transform(pdfs, totals.begin(), &PdfStats::total_count);
  return totals;
}

GmmStats read_summed_stats(std::span<const std::string> files) {
  auto sum = read_object<GmmStats>(files.front());
  for (const std::string& file : files.subspan(1)) {
    const auto stats = read_object<GmmStats>(file);
    try {
      sum.add(stats);
    } catch (const Error& error) {
      fail("{}: {} as in {}", file, error.what(), files.front());
    }
  }
  return sum;
}

}  // namespace quorum
