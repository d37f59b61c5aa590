// The ways in which both kinds of report compare systems.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "score/significance.h"

namespace quorum {

/// Four cells: a change in WER from the baseline, its interval in figures and on `axis`, and p.
std::string difference_cells(double change, Interval interval, Interval axis, double p);
/// The same four in the baseline's own row.
std::string baseline_cells();
/// The colour of a change: by its sign if it is significant.
std::string_view change_style(double change, double p);

/// The WER between each two systems, on the keys of `keys`. `where` goes in the note.
std::string differences_section(const Transcripts& keys,
                                const std::vector<Keyed<Transcripts>>& systems,
                                std::string_view where);

}  // namespace quorum
