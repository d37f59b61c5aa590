#include <algorithm>

#include "audio/survey.h"
#include "base/log.h"
#include "base/program.h"
#include "base/text.h"
#include "io/data_dir_select.h"
#include "io/output.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Splits a data directory into <out>/1, <out>/2 and so on: whole speakers, balanced by\n"
      "duration. There is at most one part for each speaker; <out>/num_jobs says how many.",
      "<data-dir> <num-jobs> <out>", "data/train 8 data/train/split"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();
    const int num_jobs = parse_number<int>(args[1]).value_or(0);
    if (num_jobs < 1) fail("the number of jobs must be 1 or more, not '{}'", args[1]);

    DataDir data = DataDir::read(args[0]);
    const auto lacks_duration = [](const auto& entry) { return !entry.second.duration; };
    if (std::ranges::any_of(data.utterances, lacks_duration)) data = survey_audio(data, batch).data;

    int written = 0;
    for (const DataDir& part : split_by_speaker(data, num_jobs)) {
      part.write(fmt::format("{}/{}", args[2], ++written));
    }
    write_text(args[2] + "/num_jobs", fmt::format("{}\n", written));
    info("{} utterances in {} parts", data.utterances.size(), written);
  });
}
