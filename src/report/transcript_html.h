// Disputed texts on a page: passages of running text, with the other readings beside them.
#pragma once

#include <string>
#include <vector>

#include "report/disputes.h"

namespace quorum {

struct TranscriptSections {
  std::string worst_passages;  ///< A table of links. Empty if there are few passages in all.
  std::string transcripts;
};

TranscriptSections transcripts_html(const std::vector<Keyed<DisputedText>>& texts,
                                    const std::vector<std::string>& systems);

}  // namespace quorum
