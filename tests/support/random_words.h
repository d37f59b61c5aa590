#pragma once

#include "base/ids.h"
#include "base/random.h"

namespace quorum::test {

/// Up to `longest` words out of three, so that matches and ties are common.
inline Words few_words(Random& random, int longest) {
  Words words(random.below(longest + 1));
  for (WordId& word : words) word = WordId{1 + random.below(3)};
  return words;
}

}  // namespace quorum::test
