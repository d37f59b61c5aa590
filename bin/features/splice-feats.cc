#include "base/program.h"
#include "feat/pipeline.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Puts each frame side by side with its neighbours.",
                    "<features-in> <features-out>",
                    "--left-context=3 --right-context=3 ark:mfcc.ark ark:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    Pipeline pipeline{.cmvn = {.norm_means = false}, .context = {4, 4}};
    pipeline.context.register_with(options);
    Batch batch(options);
    const Arguments args = options.parse();

    apply_pipeline(batch, pipeline, {}, args[0], args[1]);
  });
}
