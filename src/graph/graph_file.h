// Reading and writing graphs together with the meaning of their labels, so that a graph is never
// used with words, phones or a model that it was not made for.
//
// A file may name its labels: in its own symbol tables, as text with words, or in the stamp that
// the writers below add. The readers renumber such labels to match the tables that they are given,
// and throw if a name is missing there. Labels without names are taken as they are.
#pragma once

#include <cstdint>
#include <string>

#include "graph/graph.h"
#include "hmm/transitions.h"
#include "io/symbol_table.h"

namespace quorum {

/// For L and LG, from phones to words.
Graph read_graph(const std::string& file, const SymbolTable& inputs, const SymbolTable& outputs);
void write_graph(const std::string& file, const Graph& graph, const SymbolTable& inputs,
                 const SymbolTable& outputs);

/// For G, which has words on both sides.
Graph read_grammar(const std::string& file, const SymbolTable& words);
void write_grammar(const std::string& file, const Graph& grammar, const SymbolTable& words);
/// For a program that was given no words.txt. It warns if the file has symbols of its own.
Graph read_numbered_grammar(const std::string& file);

/// For HCLG. Throws if it was made for a model with other transition ids. A graph without a stamp
/// shows that by arcs that do not follow the model's HMMs.
Graph read_decoding_graph(const std::string& file, const Transitions& transitions,
                          const SymbolTable* words = nullptr);
void write_decoding_graph(const std::string& file, const Graph& graph,
                          const Transitions& transitions, const SymbolTable& words);

/// Equal for models that can share a graph: it covers what each id means, not its probability.
std::uint64_t transitions_fingerprint(const Transitions& transitions);

}  // namespace quorum
