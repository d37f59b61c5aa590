#include "base/program.h"
#include "hmm/alignment.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Turns alignments into phones.", "<model> <alignments-in> <phones-out>",
                    "--write-lengths final.mdl ark:ali.ark ark,t:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool per_frame = false;
    bool write_lengths = false;
    bool ctm_output = false;
    double frame_shift = 0.01;
    options.add("per-frame", per_frame, "Write a phone for each frame.");
    options.add("write-lengths", write_lengths, "Write each phone with its number of frames.");
    options.add("ctm-output", ctm_output, "Write a CTM file instead of a table.");
    options.add("frame-shift", frame_shift, "Seconds from frame to frame, for the CTM.", kPositive);
    Batch batch(options);
    const Arguments args = options.parse();
    if (per_frame + write_lengths + ctm_output > 1) {
      fail("give only one of --per-frame, --write-lengths and --ctm-output");
    }

    const Transitions transitions = read_transitions(args[0]);
    TableReader<Alignment> reader(args[1]);
    TableWriter table(ctm_output ? "" : args[2]);
    std::optional<Output> ctm;
    if (ctm_output) ctm.emplace(args[2]);
    batch.run(
        reader,
        [&](const std::string&, const Alignment& alignment) {
          return split_into_phones(transitions, alignment);
        },
        [&](const std::string& key, const std::vector<PhoneSegment>& segments) {
          if (ctm) return ctm->write(phone_ctm(key, segments, frame_shift));
          if (write_lengths) return table.write(key, PhoneLengths{segments});
          table.write(key, per_frame ? frame_phones(segments) : phone_sequence(segments));
        });
    batch.finish();
    table.commit();
    if (ctm) ctm->commit();
  });
}
