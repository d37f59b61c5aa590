#include "gmm/gmm.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/log_math.h"

namespace quorum {
namespace {

/// Stands in for a weight of zero, whose logarithm would not be finite.
constexpr double kLeastWeight = 1e-37;

/// Σ log x. To save logarithms, it multiplies as many floats as cannot overflow a double.
double sum_of_logs(std::span<const float> values) {
  double sum = 0;
  double product = 1;
  for (const float value : values) {
    product *= value;
    if (product > 1e250 || product < 1e-250) sum += std::log(std::exchange(product, 1));
  }
  return sum + std::log(product);
}

bool is_sound(const Gmm& gmm) {
  int faults = 0;
  for (const float weight : gmm.weights) faults |= weight < 0;
  for (const float inv_var : gmm.inv_vars.values()) faults |= inv_var <= 0;
  return faults == 0 && all_finite(gmm.weights) && all_finite(gmm.gconsts) &&
         all_finite(gmm.inv_vars.values()) && all_finite(gmm.means_invvars.values());
}

constexpr std::string_view kUnsound =
    "a Gaussian has a value that is not finite, a negative weight or a variance that is not "
    "positive";

}  // namespace

Gmm Gmm::from_moments(std::span<const double> weights, const DoubleMatrix& means,
                      const DoubleMatrix& variances) {
  QUORUM_ASSERT(std::ssize(weights) == means.rows() && means.rows() == variances.rows() &&
                means.cols() == variances.cols());
  Gmm gmm{.weights = {weights.begin(), weights.end()},
          .means_invvars = Matrix(means.rows(), means.cols()),
          .inv_vars = Matrix(means.rows(), means.cols())};
  for (std::size_t i = 0; i < means.values().size(); ++i) {
    const double inv_var = 1 / variances.data()[i];
    gmm.inv_vars.data()[i] = static_cast<float>(inv_var);
    gmm.means_invvars.data()[i] = static_cast<float>(means.data()[i] * inv_var);
  }
  gmm.compute_gconsts();
  return gmm;
}

DoubleMatrix Gmm::means() const {
  DoubleMatrix result(means_invvars);
  for (std::size_t i = 0; i < result.values().size(); ++i) result.data()[i] /= inv_vars.data()[i];
  return result;
}

DoubleMatrix Gmm::variances() const {
  DoubleMatrix result(inv_vars);
  for (double& value : result.values()) value = 1 / value;
  return result;
}

void Gmm::compute_gconsts() {
  const double log_scale = dim() * std::log(2 * std::numbers::pi);
  gconsts.resize(size());
  for (int g = 0; g < size(); ++g) {
    double distance = 0;  // From the origin to the mean, squared, in standard deviations.
    for (int d = 0; d < dim(); ++d) {
      const double scaled_mean = means_invvars(g, d);
      distance += scaled_mean * scaled_mean / inv_vars(g, d);
    }
    gconsts[g] = static_cast<float>(std::log(std::max<double>(weights[g], kLeastWeight)) +
                                    (sum_of_logs(inv_vars.row(g)) - log_scale - distance) / 2);
  }
}

double Gmm::log_likelihood(std::span<const float> point) const {
  QUORUM_ASSERT(std::ssize(point) == dim());
  double total = kLogZero;
  for (int g = 0; g < size(); ++g) {
    double score = gconsts[g];
    for (int d = 0; d < dim(); ++d) {
      score += point[d] * (means_invvars(g, d) - 0.5 * point[d] * inv_vars(g, d));
    }
    total = log_add(total, score);
  }
  return total;
}

Gmm Gmm::read(Reader& reader) {
  Gmm gmm;
  reader.expect("<DiagGMM>");
  // The stored constants are stale if someone has edited the text.
  if (reader.accept("<GCONSTS>")) gmm.gconsts = reader.vector<float>();
  reader.expect("<WEIGHTS>");
  gmm.weights = reader.vector<float>();
  reader.expect("<MEANS_INVVARS>");
  gmm.means_invvars = reader.matrix<float>();
  reader.expect("<INV_VARS>");
  gmm.inv_vars = reader.matrix<float>();
  reader.expect("</DiagGMM>");
  if (gmm.weights.empty() || gmm.inv_vars.rows() != gmm.size() ||
      gmm.means_invvars.rows() != gmm.size() || gmm.means_invvars.cols() != gmm.dim()) {
    reader.reject("a mixture's weights, means and variances are empty or differ in size");
  }
  gmm.compute_gconsts();
  if (!is_sound(gmm)) reader.reject("{}", kUnsound);
  return gmm;
}

void Gmm::write(Writer& writer) const {
  if (!is_sound(*this)) fail("the model cannot be written: {}", kUnsound);
  writer.token("<DiagGMM>");
  writer.newline();
  writer.token("<GCONSTS>");
  writer.vector(gconsts);
  writer.token("<WEIGHTS>");
  writer.vector(weights);
  writer.token("<MEANS_INVVARS>");
  writer.matrix(means_invvars);
  writer.token("<INV_VARS>");
  writer.matrix(inv_vars);
  writer.token("</DiagGMM>");
  writer.newline();
}

}  // namespace quorum
