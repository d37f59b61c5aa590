// The costly templates come ready compiled from libfstscript.
#include "support/openfst/peer.h"

#include <fst/arcfilter.h>
#include <fst/arcsort.h>
#include <fst/dfs-visit.h>
#include <fst/script/compose.h>
#include <fst/script/connect.h>
#include <fst/script/convert.h>
#include <fst/script/decode.h>
#include <fst/script/determinize.h>
#include <fst/script/encode.h>
#include <fst/script/minimize.h>
#include <fst/topsort.h>

#include <sstream>
#include <vector>

namespace quorum::test {

namespace script = fst::script;

PeerFst::PeerFst(std::string bytes, Semiring semiring) {
  if (semiring == Semiring::kLog) {  // The two differ only in the header's name for their arcs.
    const std::string standard("\10\0\0\0standard", 12), log("\3\0\0\0log", 7);
    bytes.replace(bytes.find(standard), standard.size(), log);
  }
  std::istringstream in(bytes);
  const std::unique_ptr<script::FstClass> read(script::FstClass::Read(in, "test data"));
  fst_ = std::make_shared<script::VectorFstClass>(*read);
}

std::string PeerFst::bytes(const std::string& type) const {
  const std::unique_ptr<script::FstClass> converted(script::Convert(*fst_, type));
  std::ostringstream out;
  converted->Write(out, "test data");
  return out.str();
}

PeerFst PeerFst::composed_with(const PeerFst& right) const {
  auto result = std::make_shared<script::VectorFstClass>(fst_->ArcType());
  script::Compose(*fst_, *right.fst_, result.get());
  return PeerFst(result);
}

PeerFst PeerFst::determinized() const {
  auto result = std::make_shared<script::VectorFstClass>(fst_->ArcType());
  const script::WeightClass no_pruning = script::WeightClass::Zero(fst_->WeightType());
  script::Determinize(*fst_, result.get(), script::DeterminizeOptions(fst::kDelta, no_pruning));
  return PeerFst(result);
}

void PeerFst::minimize() {
  script::EncodeMapperClass encoder(fst_->ArcType(), fst::kEncodeLabels | fst::kEncodeWeights);
  script::Encode(fst_.get(), &encoder);
  script::Minimize(fst_.get(), nullptr, fst::kDelta, /*allow_nondet=*/true);
  script::Decode(fst_.get(), encoder);
}

void PeerFst::trim() { script::Connect(fst_.get()); }

void PeerFst::sort_by_output() {
  fst::ArcSort(fst_->GetMutableFst<fst::StdArc>(), fst::OLabelCompare<fst::StdArc>());
}

bool PeerFst::has_input_epsilon_cycle() const {
  std::vector<int> order;
  bool is_acyclic = true;
  fst::TopOrderVisitor<fst::StdArc> visitor(&order, &is_acyclic);
  fst::DfsVisit(*fst_->GetFst<fst::StdArc>(), &visitor, fst::InputEpsilonArcFilter<fst::StdArc>());
  return !is_acyclic;
}

std::size_t peer_read_flat(const std::string& file) {
  const std::unique_ptr<fst::StdExpandedFst> graph(fst::StdExpandedFst::Read(file));
  std::size_t num_arcs = 0;
  for (int state = 0; state < graph->NumStates(); ++state) num_arcs += graph->NumArcs(state);
  std::vector<fst::StdArc> arcs;
  std::vector<std::pair<float, int>> states;
  arcs.reserve(num_arcs);
  states.reserve(graph->NumStates());
  for (int state = 0; state < graph->NumStates(); ++state) {
    states.emplace_back(graph->Final(state).Value(), arcs.size());
    for (fst::ArcIterator<fst::StdFst> it(*graph, state); !it.Done(); it.Next()) {
      arcs.push_back(it.Value());
    }
  }
  return arcs.size() * sizeof(arcs[0]) + states.size() * sizeof(states[0]);
}

}  // namespace quorum::test
