#include "base/program.h"
#include "gmm/model_parts.h"
#include "io/codec.h"

using namespace quorum;

namespace {

struct ModelParts {
  bool with_transitions = true, with_pdfs = true;
  GmmModel model;

  /// The file may lack the part that is not wanted.
  void read(Input& input) {
    Reader reader(input);
    if (!reader.binary()) input.skip_blanks();
    if (!with_transitions && !input.look_ahead(2).starts_with("<T")) {
      model = read_without_transitions(reader);
    } else if (with_pdfs) {
      model = GmmModel::read(reader);
    } else {
      model.transitions = Transitions::read(reader);
    }
    input.finish();
  }

  void write(Writer& writer) const {
    if (with_transitions) model.transitions.write(writer);
    if (with_pdfs) write_after_transitions(writer, model);
  }
};

}  // namespace

int main(int argc, char** argv) {
  const Usage usage{"Copies a model, to binary or to text.", "<model-in> <model-out>",
                    "--binary=false final.mdl final.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    bool best_gaussian = false;
    options.add("best-gaussian", best_gaussian,
                "Have the copy score by each pdf's best Gaussian, or not; by default as before.");
    ModelParts parts;
    options.add("copy-tm", parts.with_transitions, "Copy the topologies and transitions.");
    options.add("copy-am", parts.with_pdfs, "Copy the Gaussians.");
    const Arguments args = options.parse();

    Input input(args[0]);
    parts.read(input);
    if (options.given("best-gaussian")) parts.model.best_gaussian = best_gaussian;
    write_object(args[1], parts, binary_if(binary));
  });
}
