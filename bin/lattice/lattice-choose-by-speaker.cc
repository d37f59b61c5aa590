#include "base/program.h"
#include "lattice/speaker_choice.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Takes each speaker's lattices from one of several tables, such as those of a female and a\n"
      "male model: the table that --known names, or else that in which they are likeliest.\n"
      "Only the utterances of <spk2utt> are copied.",
      "<spk2utt> <lattices-1> <lattices-2>... <lattices-out>",
      "--labels=f,m --known=spk2gender ark:spk2utt ark:f.lat ark:m.lat ark:lat.gz"};
  return run_program(argc, argv, usage, [](Options& options) {
    SpeakerChoiceOptions choice;
    choice.register_with(options);
    Batch batch(options);
    const Arguments args = options.parse();

    choose_by_speaker(args[0], args.rest(1, 1), args.back(), choice, batch);
  });
}
