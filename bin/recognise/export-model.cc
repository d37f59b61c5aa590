#include "base/log.h"
#include "base/program.h"
#include "model/family.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Copies one system or combination out of a work folder, as a model to ship.",
                    "<work-dir> <model-out>", "--system=bmmi work/mine models/mine"};
  return run_program(argc, argv, usage, [](Options& options) {
    std::string system = "best";
    options.add("system", system, "A system or combination in the work folder's results.tsv.");
    const Arguments args = options.parse();

    ModelWriter writer(args[1]);
    const ModelFolder source = ModelFolder::open(args[0], system);
    for (const MemberParts& member : source.description.members) {
      const Family family(source, member.family);
      for (const std::string& model : member.models) family.read_model(source.path(model));
    }
    writer.copy_parts(source);
    const auto bytes = static_cast<double>(writer.commit(source.description));
    info("exported {} to {}: {:.1f} MB", source.description.system, args[1], bytes / 1e6);
  });
}
