#include "decode/decoder.h"

#include "base/log.h"

namespace quorum {

void DecoderOptions::register_with(Options& options) {
  search.register_with(options);
  options.add("determinize-lattice", determinize, "Keep one path for each word sequence.");
  options.add("allow-partial", allow_partial, "Give a lattice even if no final state is reached.");
  options.add("max-mem", max_mem, "Bytes for determinising, past which the lattice beam narrows.");
  for (const char* name : {"delta", "minimize", "phone-determinize", "word-determinize"}) {
    options.ignore(name);
  }
}

Decoder::Decoder(const SearchGraph& graph, const DecoderOptions& options)
    : graph_(graph),
      options_(options),
      determinizer_({.beam = options.search.lattice_beam, .max_mem = options.max_mem}) {}

Lattice Decoder::decode(const std::string& key, Scorer& scorer) {
  SearchResult found = search_.run(graph_, scorer, options_.search);
  if (found.lattice.empty())
    fail_utterance("no path of the graph lasts {} frames", scorer.num_frames());
  if (!found.reached_final) {
    if (!options_.allow_partial) {
      fail_utterance("no final state was reached; widen --beam, or use --allow-partial");
    }
    warn("{}: no final state was reached, so the lattice is partial", key);
  }
  if (!options_.determinize) return std::move(found.lattice);

  DeterminizeResult result = determinizer_.run(found.lattice, {options_.search.acoustic_scale});
  if (result.beam_reached < options_.search.lattice_beam) {
    warn("{}: --max-mem narrowed the lattice beam to {:.1f}", key, result.beam_reached);
  }
  return std::move(result.lattice);
}

}  // namespace quorum
