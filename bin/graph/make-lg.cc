#include "base/program.h"
#include "graph/hclg.h"
#include "graph/lang.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Joins the lexicon to a grammar: the part of make-hclg that several models can share.",
      "<lang-dir> <grammar> <lg-out>", "data/lang G.fst LG.fst"};
  return run_program(argc, argv, usage, [](Options& options) {
    const Arguments args = options.parse();

    const Graph lg = make_lg(Lang(args[0]).disambiguated_lexicon(), read_object<Graph>(args[1]));
    report_size("LG", lg);
    write_object(args[2], lg);
  });
}
