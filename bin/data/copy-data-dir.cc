#include "audio/survey.h"
#include "base/program.h"
#include "io/data_dir_select.h"
#include "io/figures.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Checks a data directory, and writes a sorted copy with absolute paths, spk2utt and utt2dur.",
      "<data-in> <data-out>", "--shortest=1000 data/train data/train_short"};
  return run_program(argc, argv, usage, [](Options& options) {
    Selection selection;
    selection.register_with(options);
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const Survey survey = survey_audio(select_speakers(DataDir::read(args[0]), selection), batch);
    const DataDir data = select_utterances(survey.data, selection);
    data.write(args[1]);

    figures.add("utterances", static_cast<double>(data.utterances.size()));
    figures.add("speakers", static_cast<double>(data.speakers().size()));
    figures.add("seconds", total_duration(data));
    figures.add("sample_rate", commonest_sample_rate(survey));
    figures.commit();
  });
}
