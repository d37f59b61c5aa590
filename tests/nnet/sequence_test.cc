// From lattice files to the derivatives by the weights, against a sum over all paths.
#include "nnet/networks.h"
#include "support/files.h"
#include "support/lattices.h"
#include "train/network_pass.h"

namespace quorum::test {
namespace {

/// Two utterances whose lattices are a few whole paths side by side.
class SequenceProblem {
 public:
  explicit SequenceProblem(int num_bases) {
    model.network = random_network(3, model.transitions.num_pdfs(), random_);
    for (int q = 0; q < num_bases; ++q) tables.bases.push_back(table(fmt::format("base{}", q)));
    for (const char* key : {"a", "b"}) {
      Paths& paths = paths_.emplace_back(Paths{draw(2), draw(5)});
      for (int q = 0; q < num_bases; ++q) paths.bases.push_back(draw(3));
      utterances.push_back(aligned_utterance(key, random_features(kFrames, 3, random_),
                                             paths.numerator[0], model.transitions, 3));
    }
    write(tables.alignments, [](const Paths& paths) { return paths.numerator[0]; });
    write(tables.numerators, [](const Paths& paths) { return lattice(paths.numerator); });
    write(tables.denominators, [](const Paths& paths) { return lattice(paths.denominator); });
    for (int q = 0; q < num_bases; ++q) {
      write(tables.bases[q], [q](const Paths& paths) { return lattice(paths.bases[q]); });
    }
  }

  /// Complementary boosted MMI, and the smoothing.
  double objective(const NetworkPassOptions& options) const {
    const CriterionOptions& c = options.sequence.criterion;
    const double kappa = c.scales.acoustic, alpha = tables.bases.empty() ? 0 : c.alpha;
    double sum = 0;
    for (std::size_t u = 0; u < utterances.size(); ++u) {
      const DoubleMatrix log_posteriors =
          plain_log_posteriors(model.network, utterances[u].features);
      const Alignment& reference = paths_[u].numerator[0];
      const auto log_total = [&](const std::vector<Alignment>& paths, double boost) {
        double total = 0;
        for (const Alignment& path : paths) {
          double score = 0;
          for (int t = 0; t < kFrames; ++t) {
            const int pdf = to_int(model.transitions.pdf(path[t]));
            score += kappa * (log_posteriors(t, pdf) - model.network.log_priors[pdf]);
            if (model.transitions.phone(path[t]) == model.transitions.phone(reference[t])) {
              score += boost;
            }
          }
          total += std::exp(score);
        }
        return std::log(total);
      };
      sum += (1 + alpha) * log_total(paths_[u].numerator, 0);
      sum -= log_total(paths_[u].denominator, -c.boost);
      for (const auto& base : paths_[u].bases) {
        sum -= alpha / std::ssize(tables.bases) * log_total(base, c.base_boost);
      }
      for (int t = 0; t < kFrames; ++t) {
        sum += kappa * options.smoothing * log_posteriors(t, to_int(utterances[u].pdfs[t]));
      }
    }
    return sum;
  }

 private:
  static constexpr int kFrames = 19;
  struct Paths {
    std::vector<Alignment> numerator, denominator;
    std::vector<std::vector<Alignment>> bases;
  };

  std::string table(const std::string& name) const { return "ark:" + scratch_.path(name); }

  std::vector<Alignment> draw(std::size_t count) {
    std::vector<Alignment> paths;
    while (paths.size() < count) {
      std::vector<PhoneId> phones(3);
      for (PhoneId& phone : phones) phone = PhoneId{2 + random_.below(3)};
      Alignment path = random_alignment(system_.tree, model.transitions, phones, random_);
      if (path.size() == kFrames) paths.push_back(std::move(path));
    }
    return paths;
  }

  static Lattice lattice(const std::vector<Alignment>& paths) {
    std::string text;
    for (const Alignment& path : paths) {
      text += "0 1 1 0,0,";
      for (const TransitionId id : path) text += fmt::format("{}_", to_int(id));
      text.back() = '\n';
    }
    return lattice_from_text(text + "1\n");
  }

  template <class Entry>
  void write(const std::string& specifier, Entry entry) const {
    TableWriter writer(specifier);
    for (std::size_t u = 0; u < paths_.size(); ++u)
      writer.write(utterances[u].key, entry(paths_[u]));
    writer.commit();
  }

  Random random_{11};
  Scratch scratch_;
  SmallSystem system_ = small_system(random_, 4);
  std::vector<Paths> paths_;

 public:
  NetworkModel model{system_.model.transitions};
  TrainingTables::Specifiers tables{table("ali"), table("num"), table("den")};
  std::vector<AlignedUtterance> utterances;
};

TEST(NetworkPass, GradientEqualsFiniteDifferencesForBmmiAndBmmic) {
  for (const int num_bases : {0, 1, 2}) {
    for (const float smoothing : {0.0F, 0.2F}) {
      SCOPED_TRACE(fmt::format("{} bases, smoothing {}", num_bases, smoothing));
      SequenceProblem problem(num_bases);
      const NetworkPassOptions options{.sequence = {.min_weight = 0}, .smoothing = smoothing};
      Batch batch;
      Minibatch minibatch(problem.model.network, 1);
      NetworkPass pass(problem.model, problem.tables, options, batch);
      ASSERT_TRUE(pass.differentiate(problem.utterances, minibatch));
      ASSERT_EQ(batch.num_done(), 2);
      expect_gradient(
          problem.model.network, minibatch, [&] { return problem.objective(options); }, 1e-6, 1e-3);
    }
  }
}

}  // namespace
}  // namespace quorum::test
