#pragma once

#include <string>

#include "base/matrix.h"
#include "io/serial.h"

namespace quorum {

/// Features on their way into a table. Making one does the compression, so a worker thread can.
class StoredFeatures {
 public:
  StoredFeatures(Matrix features, bool compress);

  int num_frames() const { return features_.rows(); }
  /// Text is never compressed.
  void write(Writer& writer) const;

 private:
  Matrix features_;
  std::string compressed_;
};

}  // namespace quorum
