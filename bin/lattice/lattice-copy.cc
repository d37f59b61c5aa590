#include "base/program.h"
#include "io/data_dir_files.h"
#include "io/table.h"
#include "lattice/stored_lattice.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Copies lattices, perhaps to another form or only some of them.",
                    "<lattices-in> <lattices-out>", "ark:lat.1.gz ark,t:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool compact = true, ignore_missing = false;
    std::string include, exclude;
    add_write_compact(options, compact);
    options.add("include", include, "Copy only the utterances that start a line of this file.");
    options.add("exclude", exclude, "Leave out the utterances that start a line of this file.");
    options.add("ignore-missing", ignore_missing, "Succeed even if nothing is copied.");
    const Arguments args = options.parse();
    if (!include.empty() && !exclude.empty()) fail("give either --include or --exclude, not both");
    const std::string list = include + exclude;
    const auto listed = list.empty() ? std::set<std::string>() : read_keys(list);

    Batch batch;
    TableReader<Lattice> reader(args[0]);
    TableWriter writer(args[1]);
    while (auto entry = reader.next()) {
      if (listed.contains(entry->key) == include.empty()) continue;
      writer.write(entry->key, StoredLattice{std::move(entry->value), compact});
      batch.count_done();
    }
    if (batch.num_done() == 0 && !list.empty() && !ignore_missing) {
      fail("{} leaves no lattice of {} to copy", list, reader.name());
    }
    if (batch.num_done() > 0 || !ignore_missing) batch.finish();
    writer.commit();
  });
}
