// Error rates as they are reported for Aurora 2.
#pragma once

#include <string>

namespace quorum {

/// Tab-separated word error rates: a row for each test set and one for all, and a column for each
/// SNR and one for 0 to 20 dB. Each is the mean of its conditions' rates, so every noise weighs
/// the same. The data directory needs text, utt2set, utt2noise and utt2snr.
std::string snr_table(const std::string& data_folder, const std::string& hypothesis_file);

}  // namespace quorum
