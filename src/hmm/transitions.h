// The numbering of HMM transitions in context, and their probabilities: Kaldi's TransitionModel.
//
// Graphs and alignments are reordered, as Kaldi's are: a visit to a state begins with the
// transition that leaves it, and its self-loops follow.
#pragma once

#include <compare>
#include <span>
#include <string>
#include <vector>

#include "base/ids.h"
#include "hmm/context_tree.h"
#include "hmm/topology.h"

namespace quorum {

struct TransitionUpdateOptions {
  float floor = 0.01F;
  float min_count = 5;  ///< A state that was visited less keeps its probabilities.
};

class Transitions {
 public:
  /// A state of a phone's HMM, with one of the pdfs that the tree can give it.
  struct State {
    PhoneId phone;
    int hmm_state;
    PdfId pdf;

    auto operator<=>(const State&) const = default;  // NOLINT(modernize-use-nullptr)
  };

  Transitions() = default;
  /// With the topology's probabilities. Throws if the tree has no pdf for some state.
  Transitions(const ContextTree& tree, Topology topology);

  static Transitions read(Reader& reader);
  void write(Writer& writer) const;

  const Topology& topology() const { return topology_; }
  /// In rising order, which is also the order of their ids.
  std::span<const State> states() const { return states_; }
  /// The ids run from 1 to num_ids(), both included.
  int num_ids() const { return static_cast<int>(pdfs_.size()) - 1; }
  int num_pdfs() const { return num_pdfs_; }

  // These trust their argument: pass ids from a file through check() first.
  PdfId pdf(TransitionId id) const { return pdfs_[to_int(id)]; }
  PhoneId phone(TransitionId id) const { return arc(id).phone; }
  int hmm_state(TransitionId id) const { return arc(id).from; }
  int next_hmm_state(TransitionId id) const { return arc(id).to; }
  int pdf_class(TransitionId id) const { return arc(id).pdf_class; }
  bool is_self_loop(TransitionId id) const { return arc(id).from == arc(id).to; }
  /// Whether it enters the final state. Self-loops of the state that it leaves may still follow.
  bool ends_phone(TransitionId id) const { return arc(id).ends_phone; }
  float log_probability(TransitionId id) const { return log_probabilities_[to_int(id)]; }

  /// The whole graph cost of taking `id`. The choice between looping and leaving is scaled by
  /// `self_loop_scale`, and the choice among the ways to leave by `transition_scale`.
  float scaled_cost(TransitionId id, float transition_scale, float self_loop_scale) const {
    if (is_self_loop(id)) return -self_loop_scale * log_probability(id);
    const float log_leave = arc(id).log_leave;
    return -transition_scale * (log_probability(id) - log_leave) - self_loop_scale * log_leave;
  }

  /// The state's transitions have this id and the next ones, in the topology's order.
  /// Throws if there is no such state, as when the pdf came from another tree.
  TransitionId first_id(PhoneId phone, int hmm_state, PdfId pdf) const;

  /// These throw Error for what was made with another model.
  void check(TransitionId id) const {
    if (to_int(id) < 1 || to_int(id) > num_ids()) reject_id(id);
  }
  void check(std::span<const TransitionId> ids) const;
  void check(const ContextTree& tree) const;

  /// Maximum-likelihood probabilities, from a count for each id (and one, unused, for 0).
  void update(std::span<const double> counts, const TransitionUpdateOptions& options = {});

 private:
  struct Arc {
    PhoneId phone;
    std::int16_t from, to, pdf_class;
    bool ends_phone;
    float log_leave;  // log(1 - the probability of the state's self-loop).
  };

  Transitions(Topology topology, std::vector<State> states);
  const Arc& arc(TransitionId id) const { return arcs_[to_int(id)]; }
  void refresh_log_leave();
  [[noreturn]] void reject_id(TransitionId id) const;

  Topology topology_;
  std::vector<State> states_;
  std::vector<int> first_ids_{1};  // For each state, and one past the last.
  int num_pdfs_ = 0;
  // By id.
  std::vector<PdfId> pdfs_{PdfId{}};
  std::vector<Arc> arcs_{Arc{}};
  std::vector<float> log_probabilities_{0};
};

/// Reads only the start of a model file, so it serves for a model of any kind.
Transitions read_transitions(const std::string& model_file);

/// A flag for each phone number up to the topology's highest: whether it is one of `phones`.
/// Throws if one of them is not in the topology.
std::vector<bool> phone_flags(const Topology& topology, std::span<const PhoneId> phones);

}  // namespace quorum
