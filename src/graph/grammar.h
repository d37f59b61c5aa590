// The grammar G, over the words of a lang directory.
#pragma once

#include <map>
#include <string>

#include "graph/graph.h"
#include "graph/lang.h"

namespace quorum {

/// With `keep_unknown`, the model's `<unk>` becomes the lang directory's OOV word.
Graph arpa_grammar(const Lang& lang, const std::string& arpa_file, bool keep_unknown);

/// One state, with each word and the end of the sentence at its frequency in the transcripts.
Graph unigram_grammar(const Lang& lang, const std::map<std::string, Words>& transcripts);

/// One or more words in any order, or exactly one if `isolated`. All but the OOV word are allowed,
/// and are equally likely; each costs `word_penalty` on top of that.
Graph word_grammar(const Lang& lang, bool isolated, float word_penalty);

}  // namespace quorum
