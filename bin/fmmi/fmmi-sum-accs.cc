#include "base/program.h"
#include "io/codec.h"
#include "transform/offset_stats.h"
#include "transform/stats_files.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Adds up statistics that fmmi-acc-stats gathered with one model.",
                    "<stats-out> <stats-in>...", "0.facc 0.1.facc 0.2.facc"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    const Arguments args = options.parse();

    write_object(args[0], sum_stats_files<OffsetStats>(args.rest(1)), binary_if(binary));
  });
}
