// The tags in CSJ's transcripts, such as (F えー) and (A イーユー;ＥＵ). They nest, may start
// inside a word, and may span rows.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace quorum {

/// One row's part of a column.
struct TaggedText {
  int line = 0;
  std::string_view text;
};

struct UntaggedText {
  std::string text;
  /// The row is in an A tag that spells a number.
  bool is_numeral = false;
  /// The side that was kept of a tag starts on a later row, and stands for this row too.
  bool joins_next = false;
};

/// What each row says once the tags are resolved. Of `left;right` the right side is kept, except in
/// numerals; of `(? one,two)` the first guess; of any other tag all its text. Events in <> and all
/// other ASCII are dropped. Brackets that do not match get a warning that starts with `name`.
std::vector<UntaggedText> resolve_csj_tags(std::span<const TaggedText> rows,
                                           const std::string& name);

}  // namespace quorum
