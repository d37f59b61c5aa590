// The output is the last argument, so whoever forgets it has named an input in its place.
#pragma once

#include <string>
#include <vector>

namespace quorum {

/// Throws if `output` is a folder that has a file for one of the keys, and holds no earlier vote.
void refuse_folder_of_a_system(const std::string& output, const std::vector<std::string>& keys);

/// Notes that a folder holds a vote, in an extended attribute, so that it gains no stray file.
void mark_folder_of_a_vote(const std::string& output);

/// Throws if `output` is a file that holds something other than options.
void refuse_file_of_a_system(const std::string& output);

}  // namespace quorum
