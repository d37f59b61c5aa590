#include "support/models.h"

#include <numeric>

namespace quorum::test {

Topology small_topology(int num_phones) {
  const Hmm silence{{0, {{0, 0.5F}, {1, 0.25F}, {2, 0.25F}}},
                    {1, {{1, 0.5F}, {2, 0.25F}, {3, 0.25F}}},
                    {2, {{1, 0.25F}, {2, 0.25F}, {3, 0.5F}}},
                    {3, {{3, 0.75F}, {4, 0.25F}}},
                    {}};
  Hmm speech(4);
  for (int s = 0; s < 3; ++s) speech[s] = {s, {{s, 0.75F}, {s + 1, 0.25F}}};
  std::vector<PhoneId> phones;
  for (int phone = 2; phone <= num_phones; ++phone) phones.push_back(PhoneId{phone});
  return Topology({{phones, speech}, {{PhoneId{1}}, silence}});
}

ContextTree random_tree(const Topology& topology, Random& random) {
  int num_pdfs = 0;
  const auto new_leaf = [&] { return TreeNode::leaf(PdfId{num_pdfs++}); };
  std::vector<TreeNode> by_phone(to_int(topology.phones().back()) + 1);
  for (const PhoneId phone : topology.phones()) {
    std::vector<TreeNode> by_class(num_pdf_classes(topology.hmm(phone)));
    for (TreeNode& node : by_class) {
      node = new_leaf();
      if (phone == PhoneId{1}) continue;
      std::vector<int> asked = to_ints(topology.phones());
      random.shuffle(asked);
      asked.resize(1 + random.below(asked.size() - 1));
      node = TreeNode::split(2 * random.below(2), asked, node, new_leaf());
    }
    by_phone[to_int(phone)] = TreeNode::table(kPdfClassKey, by_class);
  }
  return {3, 1, TreeNode::table(1, by_phone)};
}

Transitions random_transitions(const ContextTree& tree, const Topology& topology, Random& random) {
  Transitions transitions(tree, topology);
  std::vector<double> counts(transitions.num_ids() + 1);
  for (double& count : counts) count = random.uniform(10, 50);
  transitions.update(counts);
  return transitions;
}

Gmm random_gmm(int size, int dim, Random& random) {
  std::vector<double> weights(size);
  for (double& weight : weights) weight = random.uniform(0.2, 1);
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= total;
  DoubleMatrix variances(size, dim);
  for (double& variance : variances.values()) variance = random.uniform(0.5, 2);
  return Gmm::from_moments(weights, DoubleMatrix(random_features(size, dim, random)), variances);
}

GmmModel random_model(Transitions transitions, int dim, int most_gaussians, Random& random) {
  GmmModel model{std::move(transitions)};
  model.pdfs.resize(model.transitions.num_pdfs());
  for (Gmm& gmm : model.pdfs) gmm = random_gmm(1 + random.below(most_gaussians), dim, random);
  return model;
}

SmallSystem small_system(Random& random, int num_phones, int dim, int most_gaussians) {
  const Topology topology = small_topology(num_phones);
  const ContextTree tree = random_tree(topology, random);
  return {tree,
          random_model(random_transitions(tree, topology, random), dim, most_gaussians, random)};
}

Alignment random_alignment(const ContextTree& tree, const Transitions& transitions,
                           const std::vector<PhoneId>& phones, Random& random) {
  std::vector<PhoneId> padded(tree.central_position(), kNoPhone);
  padded.insert(padded.end(), phones.begin(), phones.end());
  padded.resize(phones.size() + tree.context_width(), kNoPhone);
  Alignment alignment;
  for (std::size_t i = 0; i < phones.size(); ++i) {
    const Hmm& hmm = transitions.topology().hmm(phones[i]);
    for (int state = 0; state + 1 < std::ssize(hmm);) {
      const auto window = std::span(padded).subspan(i, tree.context_width());
      const PdfId pdf = tree.pdf(window, hmm[state].pdf_class).value();
      int id = to_int(transitions.first_id(phones[i], state, pdf));
      Alignment exits;
      Alignment loops;
      for (const HmmTransition& transition : hmm[state].transitions) {
        (transition.to == state ? loops : exits).push_back(TransitionId{id++});
      }
      const TransitionId exit = exits[random.below(exits.size())];
      alignment.push_back(exit);
      if (!loops.empty()) alignment.insert(alignment.end(), random.below(3), loops[0]);
      state = transitions.next_hmm_state(exit);
    }
  }
  return alignment;
}

Matrix random_features(int num_frames, int dim, Random& random) {
  Matrix features(num_frames, dim);
  for (float& value : features.values()) value = static_cast<float>(random.normal());
  return features;
}

Matrix sample_features(const GmmModel& model, const Alignment& alignment, Random& random) {
  Matrix features = random_features(static_cast<int>(alignment.size()), model.dim(), random);
  for (int t = 0; t < features.rows(); ++t) {
    const Gmm& gmm = model.pdf(model.transitions.pdf(alignment[t]));
    int g = 0;
    for (double left = random.uniform(); g + 1 < gmm.size() && (left -= gmm.weights[g]) > 0;) ++g;
    for (int d = 0; d < gmm.dim(); ++d) {
      const float variance = 1 / gmm.inv_vars(g, d);
      features(t, d) = features(t, d) * std::sqrt(variance) + gmm.means_invvars(g, d) * variance;
    }
  }
  return features;
}

std::vector<PhoneId> to_phones(std::span<const std::int32_t> numbers) {
  std::vector<PhoneId> phones(numbers.size());
  std::ranges::transform(numbers, phones.begin(), [](int number) { return PhoneId{number}; });
  return phones;
}

}  // namespace quorum::test
