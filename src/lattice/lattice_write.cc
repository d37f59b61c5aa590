#include "base/log_math.h"
#include "lattice/builder.h"
#include "lattice/fst_layout.h"
#include "lattice/stored_lattice.h"

namespace quorum {
namespace {

using namespace fst_layout;

void write_type_name(Output& output, std::string_view name) {
  output.write_raw(static_cast<std::int32_t>(name.size()));
  output.write(name);
}

/// The number of states to store. The last is left out if final weights can stand for the arcs
/// into it: they have no words, and no state has two.
int num_stored_states(const Lattice& lattice) {
  const int last = lattice.num_states() - 1;
  if (last <= 0) return last + 1;
  for (int state = 0; state < last; ++state) {
    int count = 0;
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      if (arc.to == last && (arc.word != kNoWord || ++count > 1)) return last + 1;
    }
  }
  return last;
}

/// The arc that is stored as the state's final weight, if there is one.
const Lattice::Arc* final_arc(const Lattice& lattice, int state, int num_stored) {
  static constexpr Lattice::Arc kFree{};
  if (state + 1 == lattice.num_states()) return &kFree;
  for (const Lattice::Arc& arc : lattice.arcs[state]) {
    if (arc.to == num_stored) return &arc;
  }
  return nullptr;
}

/// Gives each frame an arc, and leaves none in a final weight, as the state-level form needs.
Lattice split_into_frames(const Lattice& lattice) {
  if (lattice.empty()) return {};
  LatticeBuilder builder;
  const int end = lattice.num_states();
  builder.add_arc(end - 1, end, kNoWord, 0, 0);
  for (int state = 0; state < end; ++state) {
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      const auto frames = lattice.alignment(arc);
      int next = frames.size() > 1 ? builder.add_state() : arc.to;
      builder.add_arc(state, next, arc.word, arc.graph_cost, arc.acoustic_cost,
                      frames.first(frames.empty() ? 0 : 1));
      for (std::size_t i = 1; i < frames.size(); ++i) {
        const int from = std::exchange(next, i + 1 < frames.size() ? builder.add_state() : arc.to);
        builder.add_arc(from, next, kNoWord, 0, 0, frames.subspan(i, 1));
      }
    }
  }
  return builder.build(0, end);
}

std::int32_t only_frame(const Lattice& lattice, const Lattice::Arc& arc) {
  return arc.num_frames == 0 ? 0 : to_int(lattice.transitions[arc.first]);
}

void write_binary_lattice(Output& output, const Lattice& lattice, bool compact) {
  const int num_stored = num_stored_states(lattice);
  output.write(kFstMagic);
  write_type_name(output, kFstLayout);
  write_type_name(output, compact ? kCompactArcs : kStateLevelArcs);
  output.write_raw(StoredHeader{.start = lattice.empty() ? -1 : 0, .num_states = num_stored});

  const auto write_frames = [&](const Lattice::Arc& arc) {
    if (compact) output.write_raw(arc.num_frames);
    if (compact && arc.num_frames > 0) output.write_array(lattice.alignment(arc));
  };
  static constexpr Lattice::Arc kImpossible{0, kNoWord, kInfiniteCost, kInfiniteCost, 0, 0};
  for (int state = 0; state < num_stored; ++state) {
    const Lattice::Arc* ending = final_arc(lattice, state, num_stored);
    const Lattice::Arc& weight = ending ? *ending : kImpossible;
    output.write_raw(StoredCosts{weight.graph_cost, weight.acoustic_cost});
    write_frames(weight);
    const auto arcs = lattice.arcs[state];
    output.write_raw<std::int64_t>(std::ssize(arcs) - (ending && !arcs.empty() ? 1 : 0));
    for (const Lattice::Arc& arc : arcs) {
      if (&arc == ending) continue;
      const std::int32_t word = to_int(arc.word);
      output.write_raw(StoredArc{
          compact ? word : only_frame(lattice, arc), word, {arc.graph_cost, arc.acoustic_cost}});
      write_frames(arc);
      output.write_raw(arc.to);
    }
  }
}

void write_text_lattice(Output& output, const Lattice& lattice, bool compact) {
  std::string text = "\n";
  const auto end_line = [&](const Lattice::Arc& arc) {
    const auto frames = lattice.alignment(arc).first(compact ? arc.num_frames : 0);
    // Like OpenFst, it leaves out a weight that changes nothing.
    if (arc.graph_cost != 0 || arc.acoustic_cost != 0 || !frames.empty()) {
      text += fmt::format("\t{},{}{}", arc.graph_cost, arc.acoustic_cost, compact ? "," : "");
    }
    for (const TransitionId id : frames) {
      if (text.back() != ',') text += '_';
      text += std::to_string(to_int(id));
    }
    text += '\n';
  };
  const int num_stored = num_stored_states(lattice);
  for (int state = 0; state < num_stored; ++state) {
    const Lattice::Arc* ending = final_arc(lattice, state, num_stored);
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      if (&arc == ending) continue;
      text += fmt::format("{}\t{}\t", state, arc.to);
      if (!compact) text += fmt::format("{}\t", only_frame(lattice, arc));
      text += std::to_string(to_int(arc.word));
      end_line(arc);
    }
    if (!ending) continue;
    text += std::to_string(state);
    end_line(*ending);
  }
  output.write(text + '\n');
}

void write_lattice(Writer& writer, const Lattice& lattice, bool compact) {
  (writer.binary() ? write_binary_lattice : write_text_lattice)(writer.output(), lattice, compact);
}

}  // namespace

void Lattice::write(Writer& writer) const { write_lattice(writer, *this, true); }

void StoredLattice::write(Writer& writer) const {
  if (compact) return lattice.write(writer);
  write_lattice(writer, split_into_frames(lattice), false);
}

}  // namespace quorum
