#include "lattice/hypotheses.h"

#include <unistd.h>

#include <algorithm>
#include <map>

#include "io/data_dir_files.h"
#include "io/table.h"
#include "lattice/align_words.h"
#include "lattice/best_path.h"
#include "lattice/ctm_lines.h"
#include "lattice/determinize.h"
#include "text/format/printers.h"

namespace quorum {

std::unique_ptr<WordFinder> lang_word_finder(const std::string& lang, Transitions transitions) {
  const auto exists = [](const std::string& file) { return access(file.c_str(), F_OK) == 0; };
  const std::string boundaries = lang + "/phones/word_boundary.int";
  const std::string lexicon = lang + "/phones/align_lexicon.int";
  if (exists(boundaries)) return read_word_boundaries(boundaries, std::move(transitions));
  if (exists(lexicon)) {
    warn("there is no {}, so word times come from {}", boundaries, lexicon);
    return read_align_lexicon(lexicon, std::move(transitions));
  }
  warn("there is neither {} nor {}, so word times are rough: they are those of the labels",
       boundaries, lexicon);
  return nullptr;
}

MbrResult decode_utterance(const std::string& key, Lattice lattice, const WordFinder* finder,
                           Scales scales, MbrSearch search) {
  const Words best = best_path(lattice, scales).words;
  const auto is_short = [](const Lattice::Arc& arc) { return arc.num_frames <= 1; };
  if (std::ranges::all_of(lattice.arcs.values(), is_short)) {  // The search's raw output.
    lattice = Determinizer().run(lattice, scales).lattice;
  }
  try {
    if (finder) lattice = align_words(lattice, *finder);
  } catch (const UtteranceError& error) {
    warn("{}: word times are rough: {}", key, error.what());
  }
  // Naming the words breaks ties between paths as lattice-best-path does.
  return decode_mbr(lattice, scales, search, best);
}

void HypothesesOptions::register_with(Options& options) {
  options.add("lm-weight", lm_weight, "The acoustic costs are divided by this.", kPositive);
  options.add("word-penalty", word_penalty, "A cost for each word, added after that.");
  options.add("decode-mbr", decode_mbr,
              "Give the words with the fewest expected errors, not those of the best path.");
  options.add("frame-shift", frame_shift, "Seconds from one frame to the next.", kPositive);
  options.add("segments", segments,
              "A segments file, to give the CTM the names and times of the recordings.");
}

void write_hypotheses(const HypothesesFiles& files, const HypothesesOptions& options,
                      Batch& batch) {
  const SymbolTable symbols = SymbolTable::read(files.lang + "/words.txt");
  const auto finder = lang_word_finder(files.lang, read_transitions(files.model));
  std::map<std::string, Utterance> segments;
  if (!options.segments.empty()) segments = read_segments(options.segments);
  const Scales scales{.acoustic = 1 / options.lm_weight, .word_penalty = options.word_penalty};
  const MbrSearch search = options.decode_mbr ? MbrSearch::kLowerRisk : MbrSearch::kKeepWords;
  const CtmStyle style{options.frame_shift, 4, &symbols};

  TableReader<Lattice> lattices(files.lattices);
  Output text(files.text), ctm(files.ctm);
  TableWriter networks(files.networks);
  std::multimap<std::tuple<std::string, int, double>, std::string> lines_by_start;
  const auto decode = [&](const std::string& key, Lattice lattice) {
    if (!options.segments.empty() && !segments.contains(key)) {
      fail_utterance("no entry in {}", options.segments);
    }
    return decode_utterance(key, std::move(lattice), finder.get(), scales, search);
  };
  batch.run(lattices, decode, [&](const std::string& key, const MbrResult& result) {
    text.write(kaldi_text_line(key, symbols.spell(result.words())));
    if (networks.is_open()) networks.write(key, result.network());
    if (options.segments.empty()) return ctm.write(ctm_lines(key, result.timed_words, style));
    const Utterance& utterance = segments.at(key);
    const Segment segment = utterance.segment.value_or(Segment{});
    const int channel = std::max(segment.channel, 0) + 1;
    lines_by_start.emplace(
        std::tuple(utterance.recording, channel, segment.start),
        ctm_lines(utterance.recording, result.timed_words, style, segment.start, channel));
  });
  for (const auto& [start, lines] : lines_by_start) ctm.write(lines);
  batch.finish();
  text.commit();
  ctm.commit();
  networks.commit();
}

}  // namespace quorum
