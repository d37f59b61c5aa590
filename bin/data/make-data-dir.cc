#include "base/log.h"
#include "base/program.h"
#include "import/data_import.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes a data directory from a folder of audio with transcripts beside it, or from a list: "
      "CSV, TSV, or a manifest of NeMo or lhotse.",
      "<folder-or-list> <data-out>", "--language=en recordings data/all"};
  return run_program(argc, argv, usage, [](Options& options) {
    ImportOptions import_options;
    import_options.register_with(options);
    Problems problems(options);
    const Arguments args = options.parse();

    const DataDir data = import_data(args[0], import_options, problems);
    problems.finish();
    data.write(args[1]);
    info("{} utterances of {} speakers", data.utterances.size(), data.speakers().size());
  });
}
