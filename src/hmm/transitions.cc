#include "hmm/transitions.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace quorum {
namespace {

std::vector<Transitions::State> states_of_tree(const ContextTree& tree, const Topology& topology) {
  std::vector<Transitions::State> states;
  for (const PhoneId phone : topology.phones()) {
    const Hmm& hmm = topology.hmm(phone);
    for (int s = 0; s + 1 < std::ssize(hmm); ++s) {
      const std::vector<PdfId> pdfs = tree.possible_pdfs(phone, hmm[s].pdf_class);
      if (pdfs.empty()) fail("the tree has no pdf for state {} of phone {}", s, to_int(phone));
      for (const PdfId pdf : pdfs) states.push_back({phone, s, pdf});
    }
  }
  return states;
}

std::vector<Transitions::State> read_states(Reader& reader, const Topology& topology) {
  std::vector<Transitions::State> states;
  for (int left = reader.count(); left > 0; --left) {
    const Transitions::State state{PhoneId{reader.number<int>()}, reader.count(),
                                   PdfId{reader.count(1 << 24)}};
    if (!topology.has(state.phone) ||
        state.hmm_state >= std::ssize(topology.hmm(state.phone)) - 1) {
      reader.reject("the topology lacks state {} of phone {}", state.hmm_state,
                    to_int(state.phone));
    }
    if (!states.empty() && state <= states.back()) reader.reject("the triples are out of order");
    states.push_back(state);
  }
  if (states.empty()) reader.reject("the model has no states");
  return states;
}

}  // namespace

Transitions::Transitions(const ContextTree& tree, Topology topology) {
  std::vector<State> states = states_of_tree(tree, topology);
  *this = Transitions(std::move(topology), std::move(states));
}

Transitions::Transitions(Topology topology, std::vector<State> states)
    : topology_(std::move(topology)), states_(std::move(states)) {
  const auto narrow = [](int value) { return static_cast<std::int16_t>(value); };
  for (const auto [phone, from, pdf] : states_) {
    const Hmm& hmm = topology_.hmm(phone);
    for (const auto [to, probability] : hmm[from].transitions) {
      pdfs_.push_back(pdf);
      arcs_.push_back({phone, narrow(from), narrow(to), narrow(hmm[from].pdf_class),
                       to + 1 == std::ssize(hmm)});
      log_probabilities_.push_back(std::log(probability));
    }
    first_ids_.push_back(static_cast<int>(pdfs_.size()));
    num_pdfs_ = std::max(num_pdfs_, to_int(pdf) + 1);
  }
  refresh_log_leave();
}

void Transitions::refresh_log_leave() {
  for (std::size_t s = 0; s < states_.size(); ++s) {
    float leave = 1;
    for (int id = first_ids_[s]; id < first_ids_[s + 1]; ++id) {
      if (is_self_loop(TransitionId{id})) leave -= std::exp(log_probabilities_[id]);
    }
    const float log_leave = std::log(std::max(leave, 1e-10F));
    for (int id = first_ids_[s]; id < first_ids_[s + 1]; ++id) arcs_[id].log_leave = log_leave;
  }
}

Transitions Transitions::read(Reader& reader) {
  reader.expect("<TransitionModel>");
  Topology topology = Topology::read(reader);
  reader.expect("<Triples>");
  std::vector<State> states = read_states(reader, topology);
  reader.expect("</Triples>");
  Transitions transitions(std::move(topology), std::move(states));

  reader.expect("<LogProbs>");
  std::vector<float> values = reader.vector<float>();
  if (values.size() != transitions.pdfs_.size()) {
    reader.reject("{} probabilities for {} transitions", std::ssize(values) - 1,
                  transitions.num_ids());
  }
  if (!all_finite(values)) reader.reject("a transition's log-probability is not finite");
  transitions.log_probabilities_ = std::move(values);
  transitions.refresh_log_leave();
  reader.expect("</LogProbs>");
  reader.expect("</TransitionModel>");
  return transitions;
}

void Transitions::write(Writer& writer) const {
  const auto line = [&](std::string_view token) {
    writer.token(token);
    writer.newline();
  };
  line("<TransitionModel>");
  topology_.write(writer);
  writer.token("<Triples>");
  writer.number<int>(states_.size());
  writer.newline();
  for (const State& state : states_) {
    writer.number(to_int(state.phone));
    writer.number(state.hmm_state);
    writer.number(to_int(state.pdf));
    writer.newline();
  }
  line("</Triples>");
  line("<LogProbs>");
  writer.vector(log_probabilities_);
  line("</LogProbs>");
  line("</TransitionModel>");
}

TransitionId Transitions::first_id(PhoneId phone, int hmm_state, PdfId pdf) const {
  const State wanted{phone, hmm_state, pdf};
  const auto found = std::ranges::lower_bound(states_, wanted);
  if (found == states_.end() || *found != wanted) {
    fail("the model has no pdf {} for state {} of phone {}; was it made with another tree?",
         to_int(pdf), hmm_state, to_int(phone));
  }
  return TransitionId{first_ids_[found - states_.begin()]};
}

void Transitions::reject_id(TransitionId id) const {
  fail("transition id {} is outside the model's 1 to {}; was this made with another model?",
       to_int(id), num_ids());
}

void Transitions::check(std::span<const TransitionId> ids) const {
  for (const TransitionId id : ids) check(id);
}

void Transitions::check(const ContextTree& tree) const {
  if (states_of_tree(tree, topology_) != states_) {
    fail("the model ({} pdfs) was made with another tree than this one ({} pdfs)", num_pdfs_,
         tree.num_pdfs());
  }
}

void Transitions::update(std::span<const double> counts, const TransitionUpdateOptions& options) {
  QUORUM_ASSERT(counts.size() == pdfs_.size());
  std::vector<double> shares;
  const auto total = [&] { return std::accumulate(shares.begin(), shares.end(), 0.0); };
  for (std::size_t s = 0; s < states_.size(); ++s) {
    shares.assign(counts.begin() + first_ids_[s], counts.begin() + first_ids_[s + 1]);
    if (total() <= 0 || total() < options.min_count) continue;
    // Flooring raises the sum and normalising lowers the floored ones, less in each round.
    for (int round = 0; round < 3; ++round) {
      const double sum = total();
      for (double& share : shares) share = std::max<double>(share / sum, options.floor);
    }
    for (int id = first_ids_[s]; const double share : shares) {
      log_probabilities_[id++] = static_cast<float>(std::log(share));
    }
  }
  refresh_log_leave();
}

Transitions read_transitions(const std::string& model_file) {
  Input input(model_file);
  Reader reader(input);
  Transitions transitions = Transitions::read(reader);
  input.finish();
  return transitions;
}

std::vector<bool> phone_flags(const Topology& topology, std::span<const PhoneId> phones) {
  std::vector<bool> flags(to_int(topology.phones().back()) + 1);
  for (const PhoneId phone : phones) {
    if (!topology.has(phone)) fail("the model has no phone {}", to_int(phone));
    flags[to_int(phone)] = true;
  }
  return flags;
}

}  // namespace quorum
