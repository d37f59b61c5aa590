// Lists in JSON: NeMo's manifests and others with an object for each row, and lhotse's.
#pragma once

#include <string>
#include <vector>

#include "io/csv.h"

namespace quorum {

/// By its extension, or else by its first line.
bool is_manifest(const std::string& name);

/// A row of headings, and then a row for each utterance. lhotse's supervisions need the manifest of
/// recordings beside them, under the same name but for that word.
std::vector<CsvRow> read_manifest(const std::string& name);

}  // namespace quorum
