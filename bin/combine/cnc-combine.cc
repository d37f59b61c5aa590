#include "base/log.h"
#include "base/program.h"
#include "combine/cnc.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Combines systems by aligning their confusion networks and adding the posteriors (CNC).",
      "<words.txt> <networks-1> <networks-2>... <ctm-out>",
      "lang/words.txt ark:bmmi.cn ark:bmmic.cn combined.ctm"};
  return run_program(argc, argv, usage, [](Options& options) {
    CncOptions settings;
    double frame_shift = 0.01;
    int num_threads = 1;
    settings.register_with(options);
    options.add("frame-shift", frame_shift, "Seconds from one frame to the next.",
                between(1e-6, 10));
    options.add("num-threads", num_threads, "Utterances to combine at once.", between(1, 1024));
    const Arguments args = options.parse();

    settings.weights = checked_weights(settings.weights, args.size() - 2);
    Vocabulary vocabulary;
    vocabulary.read(args[0]);
    const std::vector<NetworkTable> systems = read_network_tables(args.rest(1, 1), vocabulary);
    const Ctm combined = combine_networks(systems, settings, frame_shift, num_threads);
    write_ctm(args.back(), combined, vocabulary);
    info("combined {} systems on {} utterances", systems.size(), combined.tracks.size());
  });
}
