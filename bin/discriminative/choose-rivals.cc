#include <cmath>

#include "base/program.h"
#include "criterion/rival.h"
#include "io/figures.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Finds the threshold of rival training from the margins that lattice-to-margins wrote.\n"
      "It writes a file for a learner's --config, and for --subset the utterances that count.",
      "<margins> <config-out> [<subset-out>]", "--quantile=0.3 ark:margins.txt rival.conf"};
  return run_program(argc, argv, usage, [](Options& options) {
    double quantile = 0.3;
    options.add("quantile", quantile,
                "The share of the correct sentences that count; 0 is corrective training.", kShare);
    Figures figures(options);
    const Arguments args = options.parse();

    const auto table = read_table<double>(args[0]);
    if (table.empty()) fail("{}: there are no margins", args[0]);
    std::vector<double> margins;
    for (const auto& [key, margin] : table) {
      if (std::isnan(margin)) fail("{}: the margin of {} is not a number", args[0], key);
      margins.push_back(margin);
    }
    const double threshold = rival_threshold(margins, quantile);
    std::string subset;
    for (const auto& [key, margin] : table) {
      if (margin < threshold) subset += key + "\n";
    }

    const auto count_under = [&](double limit) {
      return static_cast<double>(
          std::ranges::count_if(margins, [&](double m) { return m < limit; }));
    };
    figures.add("threshold", threshold);
    figures.add("sentences", static_cast<double>(margins.size()));
    figures.add("misrecognised", count_under(0));
    figures.add("chosen", count_under(threshold));
    write_text(args[2], subset);
    write_text(args[1], fmt::format("--rival-threshold={}\n", threshold));
    figures.commit();
  });
}
