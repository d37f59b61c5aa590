// A small random model, and data drawn from it, in the tables that the programs read.
#pragma once

#include "base/linalg.h"
#include "support/files.h"
#include "transform/occupation.h"

namespace quorum::test {

inline DoubleMatrix noise_matrix(int rows, int cols, double deviation, Random& random) {
  DoubleMatrix matrix(rows, cols);
  for (double& value : matrix.values()) value = deviation * random.normal();
  return matrix;
}

inline DoubleMatrix near_identity(int rows, int cols, double deviation, Random& random) {
  DoubleMatrix matrix = noise_matrix(rows, cols, deviation, random);
  for (int i = 0; i < rows; ++i) matrix(i, i) += 1;
  return matrix;
}

inline double largest_difference(const DoubleMatrix& a, const DoubleMatrix& b) {
  if (a.rows() != b.rows() || a.cols() != b.cols()) return HUGE_VAL;
  double largest = 0;
  for (std::size_t i = 0; i < a.values().size(); ++i) {
    const double difference = std::abs(a.values()[i] - b.values()[i]);
    if (std::isnan(difference)) return HUGE_VAL;
    largest = std::max(largest, difference);
  }
  return largest;
}

/// Phone p + 1 has one state, with pdf p and the self-loop 2p + 1.
inline GmmModel one_state_model(int num_pdfs, int mixture_size, int dim, Random& random) {
  std::string phones, states, log_probabilities;
  for (int p = 0; p < num_pdfs; ++p) {
    phones += fmt::format("{} ", p + 1);
    states += fmt::format("{} 0 {} ", p + 1, p);
    log_probabilities += "-0.693 -0.693 ";
  }
  GmmModel model{parse<Transitions>(fmt::format(
      "<TransitionModel> <Topology> <TopologyEntry> <ForPhones> {} </ForPhones> <State> 0 "
      "<PdfClass> 0 <Transition> 0 0.5 <Transition> 1 0.5 </State> <State> 1 </State> "
      "</TopologyEntry> </Topology> <Triples> {} {} </Triples> <LogProbs> [ 0 {} ]\n</LogProbs> "
      "</TransitionModel> ",
      phones, num_pdfs, states, log_probabilities))};
  for (int p = 0; p < num_pdfs; ++p) {
    DoubleMatrix variances(mixture_size, dim);
    for (double& variance : variances.values()) variance = std::exp(random.uniform(-1.5, 1));
    model.pdfs.push_back(Gmm::from_moments(std::vector(mixture_size, 1.0 / mixture_size),
                                           noise_matrix(mixture_size, dim, 2, random), variances));
  }
  return model;
}

/// One long stretch of frames, each with its pdf.
struct Drawn {
  DoubleMatrix frames;
  std::vector<int> pdfs;

  /// Columns beyond the model's are standard normal, whatever the pdf.
  Drawn(const GmmModel& model, int count, int dim, Random& random)
      : frames(noise_matrix(count, dim, 1, random)) {
    for (int t = 0; t < count; ++t) {
      pdfs.push_back(t / 3 % model.num_pdfs());
      const Gmm& gmm = model.pdfs[pdfs.back()];
      const int m = random.below(gmm.size());
      for (int i = 0; i < gmm.dim(); ++i) {
        frames(t, i) = frames(t, i) / std::sqrt(gmm.inv_vars(m, i)) +
                       gmm.means_invvars(m, i) / gmm.inv_vars(m, i);
      }
    }
  }

  /// Changes the frames so that `transform`, A or [A b], gives them back.
  void hide_behind(const DoubleMatrix& transform) {
    const int dim = frames.cols();
    DoubleMatrix square(dim, dim);
    for (int i = 0; i < dim; ++i) {
      std::ranges::copy(transform.row(i).first(dim), square.row(i).begin());
      if (transform.cols() == dim) continue;
      for (int t = 0; t < frames.rows(); ++t) frames(t, i) -= transform(i, dim);
    }
    frames = product(frames, transposed(inverse(square).value()));
  }

  Occupations occupations() const {
    Occupations all;
    for (int t = 0; t < frames.rows(); ++t) all.push_back({t, PdfId{pdfs[t]}, 1});
    return all;
  }
};

/// The frames as ten utterances, u0 to u9, with their alignments.
class DrawnTables {
 public:
  explicit DrawnTables(const Drawn& drawn) {
    TableWriter feature_writer(features()), alignment_writer(alignments());
    const int length = drawn.frames.rows() / 10;
    for (int u = 0; u < 10; ++u) {
      Matrix part(length, drawn.frames.cols());
      Alignment alignment;
      for (int t = 0; t < length; ++t) {
        std::ranges::copy(drawn.frames.row(u * length + t), part.row(t).begin());
        alignment.push_back(TransitionId{2 * drawn.pdfs[u * length + t] + 1});
      }
      feature_writer.write(fmt::format("u{}", u), part);
      alignment_writer.write(fmt::format("u{}", u), alignment);
    }
    feature_writer.commit();
    alignment_writer.commit();
  }

  std::string features() const { return "ark:" + scratch_.path("features"); }
  OccupationTable occupations(const GmmModel& model, float rand_prune = 0) const {
    return {alignments(), model.transitions, {.alignments = true, .rand_prune = rand_prune}};
  }

 private:
  std::string alignments() const { return "ark:" + scratch_.path("alignments"); }

  Scratch scratch_;
};

/// The slow twin of share_among_gaussians(), for one frame.
inline std::vector<double> plain_posteriors(const Gmm& gmm, std::span<const double> x) {
  const DoubleMatrix means = gmm.means(), variances = gmm.variances();
  std::vector<double> shares(gmm.weights.begin(), gmm.weights.end());
  double total = 0;
  for (int m = 0; m < gmm.size(); ++m) {
    for (int i = 0; i < gmm.dim(); ++i) {
      shares[m] *= std::exp(-std::pow(x[i] - means(m, i), 2) / (2 * variances(m, i))) /
                   std::sqrt(variances(m, i));
    }
    total += shares[m];
  }
  for (double& share : shares) share /= total;
  return shares;
}

/// The auxiliary function by its definition. The frames go through `transform`, and so do the
/// means if `move_means`; the posteriors are those of the frames as they are.
inline double plain_auxiliary(const GmmModel& model, const Drawn& drawn,
                              const DoubleMatrix& transform, bool move_means) {
  const int dim = model.dim();
  DoubleMatrix square(dim, dim);
  for (int i = 0; i < dim; ++i) std::ranges::copy(transform.row(i).first(dim), &square(i, 0));
  const DoubleMatrix moved = product(drawn.frames, transposed(square));
  double sum = drawn.frames.rows() * log_determinant(square);
  for (int t = 0; t < drawn.frames.rows(); ++t) {
    const Gmm& gmm = model.pdfs[drawn.pdfs[t]];
    const std::vector<double> shares = plain_posteriors(gmm, drawn.frames.row(t));
    const DoubleMatrix means = move_means ? product(gmm.means(), transposed(square)) : gmm.means();
    for (int m = 0; m < gmm.size(); ++m) {
      for (int i = 0; i < dim; ++i) {
        const double y = moved(t, i) + (transform.cols() > dim ? transform(i, dim) : 0);
        sum -= shares[m] * std::pow(y - means(m, i), 2) * gmm.inv_vars(m, i) / 2;
      }
    }
  }
  return sum;
}

}  // namespace quorum::test
