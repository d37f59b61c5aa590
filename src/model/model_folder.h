// A recogniser on disk: an exported folder, or one system of a recipe's work folder.
#pragma once

#include <string>

#include "graph/lang.h"
#include "model/description.h"

namespace quorum {

struct ModelFolder {
  std::string folder;
  ModelDescription description;

  /// Opens either kind of folder, and checks that its files belong together: an exported one's by
  /// their checksums, a work folder's by their contents. An empty `system`, or "best", is the
  /// system that was exported, or that won on dev.
  static ModelFolder open(const std::string& folder, const std::string& system = "");

  std::string path(const std::string& relative) const { return folder + "/" + relative; }
  Lang lang() const { return Lang(path("lang")); }
};

/// Builds an exported folder beside its destination, which is untouched until commit().
class ModelWriter {
 public:
  /// Throws if `destination` holds anything but an exported model.
  explicit ModelWriter(const std::string& destination);
  ModelWriter(const ModelWriter&) = delete;
  ModelWriter& operator=(const ModelWriter&) = delete;
  ~ModelWriter();

  /// Where to write a file of the new folder.
  std::string path(const std::string& relative) const { return staging_ + "/" + relative; }

  /// Copies `lang`, `grammar/G.fst` and every file that the description needs.
  void copy_parts(const ModelFolder& source) const;

  /// Writes the manifest of all that the new folder holds, and moves it to the destination.
  /// Returns its size in bytes.
  std::int64_t commit(const ModelDescription& description);

 private:
  void shrink() const;

  std::string destination_, staging_;
};

}  // namespace quorum
