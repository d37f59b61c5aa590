#include "audio/segmenter.h"

#include <cmath>
#include <numeric>

#include "audio/audio_names.h"
#include "audio/audio_stream.h"
#include "base/log.h"

namespace quorum {
namespace {

struct PowerContour {
  std::vector<float> powers;  ///< The variance of each step, so that an offset does not count.
  std::int64_t num_samples = 0;
};

PowerContour power_contour(AudioStream& file, Channel channel, std::size_t step) {
  PowerContour contour;
  while (true) {
    const auto block = file.read(channel, static_cast<std::int64_t>(1000 * step));
    if (block.empty()) return contour;
    contour.num_samples += std::ssize(block);
    for (std::size_t first = 0; first < block.size(); first += step) {
      const auto part = std::span(block).subspan(first, std::min(step, block.size() - first));
      const double mean = std::accumulate(part.begin(), part.end(), 0.0) / std::ssize(part);
      contour.powers.push_back(static_cast<float>(mean_power(part) - mean * mean));
    }
  }
}

}  // namespace

std::vector<int> quietest_cuts(std::span<const float> powers, int most, int reach) {
  const int size = static_cast<int>(powers.size());
  const auto loudness = [&](int cut) {
    const int first = std::max(cut - reach, 0);
    const int end = std::min(cut + reach, size);
    return std::accumulate(powers.begin() + first, powers.begin() + end, 0.0) / (end - first);
  };
  std::vector<int> cuts{0};
  while (size - cuts.back() > most) {
    int best = std::min(cuts.back() + most, size - most / 4);  // No sliver is left at the end.
    double lowest = loudness(best);
    for (int cut = best - 1; cut > cuts.back() + most / 2; --cut) {
      if (const double here = loudness(cut); here < lowest) {
        lowest = here;
        best = cut;
      }
    }
    cuts.push_back(best);
  }
  cuts.push_back(size);
  return cuts;
}

DataDir segment_recordings(const std::vector<std::string>& files, double max_length,
                           Channel channel) {
  constexpr int kReach = 15;  // 300 ms in all: longer than the closure of a stop consonant.
  DataDir data;
  const std::vector<std::string> keys = recording_keys(files);
  for (std::size_t f = 0; f < files.size(); ++f) {
    const std::string &path = files[f], &id = keys[f];
    show_progress(path);
    AudioStream file(data.recordings[id] = locate_audio(path, "."));
    const double rate = file.sample_rate();
    const int step = file.sample_rate() / 100;
    const PowerContour contour = power_contour(file, channel, step);
    if (contour.powers.empty()) fail("{}: it holds no samples", path);

    const std::vector<int> cuts =
        quietest_cuts(contour.powers, static_cast<int>(max_length * rate / step), kReach);
    const auto seconds = [&](std::int64_t cut) {
      return static_cast<double>(std::min(cut * step, contour.num_samples)) / rate;
    };
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const Segment segment{seconds(cuts[i - 1]), seconds(cuts[i])};
      data.utterances[fmt::format("{}-{:06}", id, i)] = {.speaker = id,
                                                         .recording = id,
                                                         .segment = segment,
                                                         .duration = segment.end - segment.start};
    }
  }
  return data;
}

}  // namespace quorum
