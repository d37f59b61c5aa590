#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace quorum {

/// The phones of a pronunciation in katakana, with blanks between them: トーキョー is
/// `t o: ky o:`. Nothing if it is empty, starts with ー, or holds an unknown syllable.
std::optional<std::string> katakana_to_phones(std::string_view katakana);

}  // namespace quorum
