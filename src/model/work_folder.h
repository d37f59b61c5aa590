#pragma once

#include <string>

#include "model/model_folder.h"

namespace quorum {

/// Finds the parts of a system or combination in a recipe's work folder, of any release. An empty
/// `system` is the one that won on dev. Members that the vote gives no weight are left out.
///
/// A run that stopped early leaves old parts beside new ones. Those are refused.
ModelFolder open_work_folder(const std::string& work, std::string system);

}  // namespace quorum
