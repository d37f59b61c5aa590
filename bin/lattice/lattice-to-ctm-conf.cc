#include "base/program.h"
#include "io/table.h"
#include "lattice/ctm_lines.h"
#include "lattice/scale.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Writes a CTM with confidences from word-aligned lattices. Words are numbers.\n"
      "Given a table of hypotheses, it starts from those and not from the best paths.",
      "<lattices> [<hypotheses>] <ctm-out>", "--acoustic-scale=0.1 ark:aligned.ark dev.ctm"};
  return run_program(argc, argv, usage, [](Options& options) {
    ScaleOptions scale_options;
    CtmStyle style;
    bool use_mbr = true;
    scale_options.register_with(options);
    options.add("decode-mbr", use_mbr, "Change the words to lower the expected errors.");
    options.add("frame-shift", style.frame_shift, "Seconds from one frame to the next.", kPositive);
    options.add("confidence-digits", style.confidence_digits, "Decimals of each confidence.",
                between(0, 9));
    bool print_silence = false;
    options.add("print-silence", print_silence, "Also write the gaps around the words, as word 0.");
    Batch batch(options);
    const Arguments args = options.parse();
    const Scales scales = scale_options.scales();
    const MbrSearch search = use_mbr ? MbrSearch::kLowerRisk : MbrSearch::kKeepWords;
    if (is_table_specifier(args.back())) fail("the CTM is a file, not the table {}", args.back());

    TableReader<Lattice> lattices(args[0]);
    std::optional<TableLookup<Words>> hypotheses;
    if (args.size() == 3) hypotheses.emplace(args[1]);
    Output ctm(args.back());
    batch.run(
        lattices,
        [&](const std::string& key, const Lattice& lattice) {
          return hypotheses ? decode_mbr(lattice, scales, search, hypotheses->take(key))
                            : decode_mbr(lattice, scales, search);
        },
        [&](const std::string& key, const MbrResult& result) {
          ctm.write(ctm_lines(key, print_silence ? with_gaps(result) : result.timed_words, style));
        });
    if (hypotheses) hypotheses->finish();
    batch.finish();
    ctm.commit();
  });
}
