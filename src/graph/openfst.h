// The calls into OpenFst. Version 1.7's headers do not compile as C++20, so openfst.cc is C++17,
// and this header includes none of ours.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace quorum {

// Both functions may crash or exit on a damaged input, so only graph/foreign_fst.cc calls them.
// They write the start state and the number of states in 64 bits, the states as a `vector` FST
// holds them, and then the input and output symbols as a stamp does.

/// Reads a binary FST of any type, with standard, log or log64 arcs.
void unpack_binary_fst(const std::string& bytes, std::ostream& out);

/// Compiles an FST from text. Label i is called `names[i]`; without names, labels are numbers.
void unpack_text_fst(const std::string& text, const std::vector<std::string>& names,
                     bool is_acceptor, std::ostream& out);

}  // namespace quorum
