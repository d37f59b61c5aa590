#include "graph/openfst.h"

#include <dlfcn.h>
#include <fst/expanded-fst.h>
#include <fst/script/compile-impl.h>

#include <cstdint>
#include <memory>
#include <sstream>
#include <stdexcept>

namespace quorum {
namespace {

template <class T>
void put(std::ostream& out, T value) {
  out.write(reinterpret_cast<const char*>(&value), sizeof value);
}

void put_symbols(std::ostream& out, const fst::SymbolTable* symbols) {
  put<std::int64_t>(out, symbols ? symbols->NumSymbols() : 0);
  if (!symbols) return;
  for (const auto& entry : *symbols) {
    const std::string name = entry.Symbol();
    put<std::int32_t>(out, entry.Label());
    put<std::int32_t>(out, name.size());
    out << name;
  }
}

/// With the symbols of `named`.
template <class Arc>
void unpack(const fst::Fst<Arc>& graph, const fst::Fst<Arc>& named, std::ostream& out) {
  const int num_states = fst::CountStates(graph);
  put<std::int64_t>(out, graph.Start());
  put<std::int64_t>(out, num_states);
  for (int state = 0; state < num_states; ++state) {
    put<float>(out, graph.Final(state).Value());
    put<std::int64_t>(out, graph.NumArcs(state));
    for (fst::ArcIterator<fst::Fst<Arc>> arcs(graph, state); !arcs.Done(); arcs.Next()) {
      const Arc& arc = arcs.Value();
      put<std::int32_t>(out, arc.ilabel);
      put<std::int32_t>(out, arc.olabel);
      put<float>(out, arc.weight.Value());
      put<std::int32_t>(out, arc.nextstate);
    }
  }
  put_symbols(out, named.InputSymbols());
  put_symbols(out, named.OutputSymbols());
}

template <class Arc>
void read_and_unpack(std::istream& in, const fst::FstHeader& header, std::ostream& out) {
  const auto read = [&](const fst::FstHeader* known_header) {
    fst::Fst<Arc>* graph = fst::Fst<Arc>::Read(in, fst::FstReadOptions("the file", known_header));
    if (!graph) throw std::runtime_error("its type is unknown, or it is damaged");
    return std::unique_ptr<fst::Fst<Arc>>(graph);
  };
  // An `edit` FST starts with the FST that it wraps, and does not show that one's symbols.
  std::unique_ptr<fst::Fst<Arc>> wrapped;
  if (header.FstType() == "edit") {
    const auto start = in.tellg();
    wrapped = read(nullptr);
    in.seekg(start);
  }
  const auto graph = read(&header);
  unpack(*graph, wrapped ? *wrapped : *graph, out);
}

/// The rarer types register themselves from libraries that lie beside libfst, under its version.
void load_library_of(const std::string& type) {
  Dl_info core{};
  if (dladdr(reinterpret_cast<void*>(&fst::AlignInput), &core) == 0) return;
  for (const std::string family : {"compact", "const", "ngram", "lookahead"}) {
    std::string path = core.dli_fname;
    const std::size_t name = path.rfind("libfst.");
    if (name == path.npos || type.find(family) == type.npos) continue;
    dlopen(path.replace(name, 6, "libfst" + family).c_str(), RTLD_LAZY);
  }
}

}  // namespace

void unpack_binary_fst(const std::string& bytes, std::ostream& out) {
  std::istringstream in(bytes);
  in.exceptions(std::ios::failbit);  // Or OpenFst would go on filling a string of damaged length.
  try {
    fst::FstHeader header;
    if (!header.Read(in, "the file")) throw std::runtime_error("its header is damaged");
    // An FST that was written to a pipe may have no count, and is read until the stream fails.
    if (header.NumStates() == fst::kNoStateId) in.exceptions(std::ios::goodbit);
    if (header.FstType().find("label_lookahead") != std::string::npos) {
      throw std::runtime_error(
          "a label look-ahead FST has lost its labels' numbers; use the FST that it was made from");
    }
    load_library_of(header.FstType());
    const std::string& arcs = header.ArcType();
    if (arcs == fst::StdArc::Type()) return read_and_unpack<fst::StdArc>(in, header, out);
    if (arcs == fst::LogArc::Type()) return read_and_unpack<fst::LogArc>(in, header, out);
    if (arcs == fst::Log64Arc::Type()) return read_and_unpack<fst::Log64Arc>(in, header, out);
    throw std::runtime_error("it has '" + arcs + "' arcs, and a graph needs standard or log arcs");
  } catch (const std::ios::failure&) {
    throw std::runtime_error("it ends early; is it truncated?");
  }
}

void unpack_text_fst(const std::string& text, const std::vector<std::string>& names,
                     bool is_acceptor, std::ostream& out) {
  fst::SymbolTable table;
  for (const std::string& name : names) table.AddSymbol(name);
  const fst::SymbolTable* symbols = names.empty() ? nullptr : &table;
  std::istringstream in(text);
  const fst::FstCompiler<fst::StdArc> compiler(in, "the file", symbols, symbols, nullptr,
                                               is_acceptor, /*ikeep=*/true, /*okeep=*/true,
                                               /*nkeep=*/true);
  unpack(compiler.Fst(), compiler.Fst(), out);
}

}  // namespace quorum
