// Each parser with its seeds. To add one, add a line to targets().
#include "audio/masking.h"
#include "corpus/kana.h"
#include "corpus/sdb.h"
#include "corpus/wsj.h"
#include "fuzz/audio_target.h"
#include "fuzz/target.h"
#include "gmm/stats.h"
#include "gmm/tree_stats.h"
#include "graph/arpa.h"
#include "graph/lexicon.h"
#include "hmm/posterior.h"
#include "io/compressed_matrix.h"
#include "io/csv.h"
#include "io/data_dir_files.h"
#include "io/table.h"
#include "lattice/best_path.h"
#include "lattice/confusion_network.h"
#include "nnet/network.h"
#include "transform/fmmi_model.h"
#include "transform/hlda.h"
#include "transform/lda.h"
#include "transform/mllt.h"
#include "transform/offset_stats.h"

namespace quorum::fuzz {
namespace {

using namespace std::string_literals;
using Seeds = std::vector<std::string>;

template <class T>
T from_bytes(std::string bytes) {
  Input input = Input::from_bytes(std::move(bytes), "the copy");
  return read_object<T>(input);
}

template <class T>
std::string to_bytes(const T& value, Format format = Format::kBinary) {
  Output output;
  write_object(output, value, format);
  return output.bytes();
}

/// Whatever a reader accepts and a writer writes must be accepted again.
template <class T>
T read_and_copy(const std::string& file) {
  T value = read_object<T>(file);
  for (const Format format : {Format::kBinary, Format::kText}) {
    std::string copy = to_bytes(value, format);
    try {
      from_bytes<T>(std::move(copy));
    } catch (const Error& error) {
      throw std::logic_error(error.what());
    }
  }
  return value;
}

/// Tries a file as each of the types.
template <class... Types>
void any_of(const std::string& file, auto read) {
  const auto accepts = [&]<class T>(T* type) {
    try {
      read(type, file);
      return true;
    } catch (const Error&) {
      return false;
    }
  };
  if ((int{accepts(static_cast<Types*>(nullptr))} + ...) == 0) fail("no type fits");
}

template <class... Types>
void parse_object(const std::string& file) {
  any_of<Types...>(file, []<class T>(T*, const std::string& name) { read_and_copy<T>(name); });
}

/// Only `ark:`, since the lines of a script are names to open.
template <class... Types>
void parse_archive(const std::string& file) {
  any_of<Types...>(file, []<class T>(T*, const std::string& name) {
    for (TableReader<T> reader("ark:" + name); reader.next();) continue;
  });
}

void parse_tree(const std::string& file) {
  const auto tree = read_and_copy<ContextTree>(file);
  tree.pdf(std::vector(tree.context_width(), PhoneId{1}), 0);
  tree.possible_pdfs(PhoneId{2}, 1);
}

void parse_lattice(const std::string& file) {
  const auto lattice = read_and_copy<Lattice>(file);
  best_path(lattice, {});
  state_times(lattice);
}

void parse_arpa(const std::string& file) {
  SymbolTable words;
  for (const char* word : {"<eps>", "a", "b", "c", "<unk>", "#0"}) words.add(word);
  const NgramModel model = read_arpa(file, words, WordId{4});
  model.next(model.start().history, WordId{1});
  model.to_grammar(WordId{5});
}

void parse_sdb(const std::string& file) {
  for (const SdbUnit& unit : join_sdb_units(read_sdb(Input(file)))) {
    for (const SdbWord& word : unit.words) katakana_to_phones(word.katakana);
  }
}

/// Gzip, compress and byte-order marks, which every input may have.
void parse_stream(const std::string& file) {
  for (TextReader reader(file); reader.next();) reader.rest(1);
}

/// An object as text and as binary, each after `key`.
template <class T>
Seeds both_forms(const std::string& text, const std::string& key = "") {
  return {key + text, key + to_bytes(from_bytes<T>(text))};
}

Seeds joined(std::initializer_list<Seeds> groups) {
  Seeds seeds;
  for (const Seeds& group : groups) seeds.insert(seeds.end(), group.begin(), group.end());
  return seeds;
}

std::string compressed_entry(int rows) {
  Output output;
  output.write("u \0B"s);
  write_compressed_matrix(Matrix(rows, 2), output);
  return output.bytes();
}

const std::string kTransitions =
    "<TransitionModel> <Topology> <TopologyEntry> <ForPhones> 1 2 </ForPhones> "
    "<State> 0 <PdfClass> 0 <Transition> 0 0.5 <Transition> 1 0.5 </State> <State> 1 </State> "
    "</TopologyEntry> </Topology> <Triples> 2 1 0 0 2 0 0 </Triples> "
    "<LogProbs> [ 0 -0.7 -0.7 -0.7 -0.7 ] </LogProbs> </TransitionModel> ";

const std::string kMixture =
    "<DiagGMM> <WEIGHTS> [ 0.5 0.5 ] <MEANS_INVVARS> [ 1\n3 ] <INV_VARS> [ 1\n2 ] </DiagGMM> ";

/// A row of an SDB file for each spelling, the last in a unit of its own.
std::string sdb_seed(std::initializer_list<std::string_view> spellings) {
  std::string rows;
  for (const std::string_view& spelling : spellings) {
    const int unit = &spelling + 1 == spellings.end() ? 2 : 1;
    rows += fmt::format("\t\t\t{0} {0}.0-{0}.8 L:\t\t{1}\t\t\t\tp\t{1}\tn\n", unit, spelling);
  }
  return rows;
}

std::string phase_prior_seed() {
  std::string text = "phase-prior 1\nsample-rate 16000\nwindow 16\nsectors 4\n";
  for (int bin = 0; bin <= 8; ++bin) text += "1 0.5 0 2\n";
  return text;
}

Seeds statistics_seeds() {
  return joined(
      {both_forms<GmmStats>("[ 0 1 2 ] <NUMPDFS> 1 <GMMACCS> <VECSIZE> 2 <NUMCOMPONENTS> 1 <FLAGS> "
                            "15 <OCCUPANCY> [ 3 ] <MEANACCS> [ 1 2 ] <DIAGVARACCS> [ 4 5 ] "
                            "</GMMACCS> <total_like> -9 <total_frames> 3 "
                            "<QuorumAlpha> 1 0.75 </QuorumAlpha>"),
       both_forms<TreeStats>("BTS 2 EV 2 -1 0 1 3 T GCL 2 0.01 [ 1 2\n3 4 ] EV 1 0 2 F"),
       both_forms<LdaStats>("<LDAACCS> <VECSIZE> 2 <NUMCLASSES> 2 <ZERO_ACCS> [ 3 4 ] <FIRST_ACCS> "
                            "[ 1 2\n3 4 ] <SECOND_ACCS> [ 5 1 6 ] </LDAACCS>"),
       both_forms<OffsetStats>(
           "<OffsetStats> 2 <QuorumAlpha> 1 0.75 </QuorumAlpha> "
           "<Checksum> 7 <Frames> 9 <NumBlocks> 1 [ 1 2 ] [ 3 4 ] </OffsetStats>"),
       both_forms<MlltStats>("<MlltAccs> 9 2 <G> [ 2 1 3 ] [ 4 1 5 ] </MlltAccs>"),
       both_forms<HldaStats>("<QuorumHldaStats> 1 <Counts> [ 5 ] <Sums> [ 1 2 ] <Scatters> "
                             "[ 2 1 3\n4 1 5 ] </QuorumHldaStats>")});
}

}  // namespace

std::vector<Target> targets() {
  return {
      {"stream",
       parse_stream,
       {"\xEF\xBB\xBFu voil\xC3\xA0\r\n", "\xFF\xFEu\0 \0\x3D\xD8\0\xDE\n\0"s,
        "\x1F\x8B\x08\0\0\0\0\0\0\x03\x4B\xE4\x02\0\x07\xA1\xEA\xDD\x02\0\0\0"s,
        "\x1F\x9D\x90\x61\xC4\x04\x1C\x28\x06\x01"}},
      {"archive",
       parse_archive<Matrix, std::vector<double>, Alignment, Posterior, std::vector<std::string>>,
       joined({both_forms<Matrix>("[ 1 2\n3 4 ]\n", "u "),
               both_forms<std::vector<double>>("[ 1 2 ]\n", "u "),
               both_forms<Alignment>("1 2 3\n", "u "),
               both_forms<Posterior>("[ 1 0.5 2 0.5 ] [ ]\n", "u "),
               {compressed_entry(2), compressed_entry(9)}})},
      {"model", parse_object<GmmModel>,
       both_forms<GmmModel>(kTransitions + "<DIMENSION> 1 <NUMPDFS> 1 " + kMixture)},
      {"fmmi", parse_object<FmmiModel>,
       both_forms<FmmiModel>(
           kTransitions + "<OffsetTransform> 1 <Context> 0 <NumBest> 2 <PosteriorScale> 5 " +
           kMixture + "[ 1\n2 ] [ 3\n4 ] </OffsetTransform> <DIMENSION> 1 <NUMPDFS> 1 " +
           kMixture)},
      {"network", parse_object<NetworkModel>,
       both_forms<NetworkModel>(
           kTransitions +
           "<QuorumNetwork> <Version> 1 <Offsets> [ -1 1 ] <Means> [ 0 ] <Scales> [ 1 ] "
           "<Rectified> [ 1 2\n3 4 ] [ 0 0 ] <Linear> [ 1 2 ] [ 0 ] <LogPriors> [ 0 ] "
           "</QuorumNetwork>")},
      {"tree", parse_tree,
       both_forms<ContextTree>("ContextDependency 3 1 ToPdf TE 1 3 ( NULL CE 0 SE 0 [ 1 2 ] "
                               "{ CE 1 TE -1 2 ( CE 2 CE 3 ) } ) EndContextDependency")},
      {"lattice", parse_lattice,
       joined({both_forms<Lattice>("\n0 1 5 1,2,1_2\n0 2 6 2,1,3\n2 1 0 0,1,4\n1 0.5,0,\n\n"),
               {"\n0 1 3 5 1,2\n1 2 4 0 0,1\n2\n\n"}})},
      {"confusion-network", parse_object<ConfusionNetwork>,
       both_forms<ConfusionNetwork>(
           "<ConfusionNetwork> 1 2 0 4 2 7 0.75 0 0.25 4 9 1 3 1 </ConfusionNetwork>")},
      {"graph", parse_object<Graph>,
       joined({both_forms<Graph>("0 1 2 3 0.5\n1 0 0 0\n1 2.5\n"), {"0 1 7\n1 0 0\n1\n"}})},
      {"statistics", parse_object<GmmStats, TreeStats, LdaStats, MlltStats, HldaStats, OffsetStats>,
       statistics_seeds()},
      {"arpa",
       parse_arpa,
       {"text\n\\data\\\nngram 1=4\nngram 2=2\nngram 3=1\n\n\\1-grams:\n-99 <s> -0.5\n-1 a -0.2\n"
        "-1 <unk>\n-1 </s>\n\\2-grams:\n-0.3 <s> a -0.1\n-0.4 a </s>\n\\3-grams:\n-0.1 <s> a b\n"
        "\\end\\\n"}},
      {"lexicon",
       [](const std::string& file) { read_lexicon(file); },
       {";;; CMU\nREAD r iy d\nREAD(2) r eh d # past\n", "a 0.5 ah\na 1 ey\n",
        "\"a b\";0,5;1;1;1;ah sp\n\"c\";[C] /s iy/ sp\n"}},
      {"csv",
       [](const std::string& file) { read_csv(file); },
       {"a,b\r\n\"1,\"\"\n\", 2\n", "a\tb\n\t\"\n"}},
      {"sdb",
       parse_sdb,
       {sdb_seed({"(F んー)", "(A 一;1)", "(W a", "b;c)"}),
        sdb_seed({"(? a,b)<H>", "(D (L \x82\xA0", "a))"})}},
      {"dot",
       [](const std::string& file) { read_dot(Input(file)); },
       {"[loud_breath] It\\'s <a> *b* Mr\\. c(ut)- \\%PERCENT [<door] ~ . !x y: (011C0201)\n"}},
      {"wsj-index",
       [](const std::string& file) { read_wsj_index(Input(file)); },
       {";; c\n11_1_1:wsj0/01i/01IC0201.wv1\n"}},
      {"phase-prior",
       [](const std::string& file) { PhasePrior::read(Input(file)); },
       {phase_prior_seed()}},
      audio_target(),
      {"segments", [](const std::string& file) { read_segments(file); }, {"u r 0 1.5\nv r 2 -1\n"}},
  };
}

}  // namespace quorum::fuzz
