#pragma once

#include <string>
#include <string_view>

namespace quorum {

/// The text in quotes, escaped for JSON. If it is not UTF-8, bytes outside ASCII become U+FFFD.
std::string json_string(std::string_view text);

}  // namespace quorum
