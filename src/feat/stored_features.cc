#include "feat/stored_features.h"

#include "feat/cmvn.h"
#include "io/compressed_matrix.h"

namespace quorum {

StoredFeatures::StoredFeatures(Matrix features, bool compress) : features_(std::move(features)) {
  if (!compress || features_.empty()) return;
  check_features(features_);
  Output output;
  write_compressed_matrix(features_, output);
  compressed_ = output.bytes();
}

void StoredFeatures::write(Writer& writer) const {
  if (compressed_.empty() || !writer.binary()) return writer.matrix(features_);
  writer.output().write(compressed_);
}

}  // namespace quorum
