#include "base/program.h"
#include "io/data_dir_files.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Copies the first few utterances of a table of features, or those in a list.",
                    "<features-in> <features-out>", "--n=10 scp:feats.scp ark:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    int count = 10;
    std::string include, exclude;
    options.add("n", count, "Utterances to copy, unless there is a list.", at_least(1));
    options.add("include", include, "Copy the utterances that begin the lines of this file.");
    options.add("exclude", exclude, "Copy all but the utterances of this file.");
    const Arguments args = options.parse();
    if (!include.empty() && !exclude.empty()) fail("give --include or --exclude, not both");

    const std::string list = include + exclude;
    const std::set<std::string> listed = list.empty() ? std::set<std::string>() : read_keys(list);
    std::set<std::string> missing = include.empty() ? std::set<std::string>() : listed;
    TableReader<Matrix> reader(args[0]);
    TableWriter writer(args[1]);
    Batch batch;
    while (!list.empty() || batch.num_done() < count) {
      const auto entry = reader.next();
      if (!entry) break;
      if (listed.contains(entry->key) == include.empty()) continue;
      writer.write(entry->key, entry->value);
      missing.erase(entry->key);
      batch.count_done();
    }
    for (const std::string& key : missing) warn("{}: no entry in {}", key, reader.name());
    batch.finish();
    writer.commit();
  });
}
