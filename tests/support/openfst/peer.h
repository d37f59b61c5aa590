// OpenFst's own algorithms, to check ours against and to time them. Like src/graph/openfst.h, this
// header must also pass as C++17.
#pragma once

#include <cstddef>
#include <memory>
#include <string>

namespace fst::script {
class VectorFstClass;
}

namespace quorum::test {

/// An FST in OpenFst's own structures.
class PeerFst {
 public:
  enum class Semiring { kTropical, kLog };

  /// From the bytes of a `vector` FST with standard arcs.
  explicit PeerFst(std::string bytes, Semiring semiring = Semiring::kTropical);

  /// As a file of one of OpenFst's types.
  std::string bytes(const std::string& type = "vector") const;

  PeerFst composed_with(const PeerFst& right) const;
  /// Epsilon counts as an input like any other.
  PeerFst determinized() const;

  // These four need the tropical semiring.

  /// With each arc's labels and cost as one symbol, so that nothing moves along a path.
  void minimize();
  void trim();
  void sort_by_output();
  bool has_input_epsilon_cycle() const;

 private:
  explicit PeerFst(std::shared_ptr<fst::script::VectorFstClass> fst) : fst_(std::move(fst)) {}

  std::shared_ptr<fst::script::VectorFstClass> fst_;
};

/// Reads a file with standard arcs into flat arrays, as a search needs it. Returns their bytes.
std::size_t peer_read_flat(const std::string& file);

}  // namespace quorum::test
