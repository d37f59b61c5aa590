#include "feat/format_version.h"

namespace quorum {

void read_versioned_options(Options options, const std::string& path) {
  constexpr int kKnownVersion = 1;
  int version = kKnownVersion;
  options.add("format-version", version, "", at_least(1));
  try {
    options.read_file(path);
  } catch (const Error&) {
    if (version == kKnownVersion) throw;  // Otherwise the version explains an unknown option.
  }
  if (version != kKnownVersion) {
    fail("{}: format version {} needs a newer Quorum; this one reads version {}", path, version,
         kKnownVersion);
  }
}

}  // namespace quorum
