// Each parser of transcripts, with all the printers after it, and the telling of formats.
#include "fuzz/target.h"
#include "import/manifest.h"
#include "text/format/printers.h"

namespace quorum::fuzz {
namespace {

void print_in_every_format(const Transcription& transcription) {
  for (const auto& [key, track] : transcription.tracks) {
    print_json({&track}, transcription.labels);
    print_plain_text(track, true);
    if (can_be_timed(track)) {
      print_ctm(track);
      print_stm(track);
      print_subtitles(track, TranscriptFormat::kSrt, {.name_speakers = true});
      print_subtitles(track, TranscriptFormat::kVtt, {});
      print_textgrid(track);
    }
    print_nlp(track);
    print_trn(key, track);
  }
}

template <TranscriptFormat kFormat>
void parse_transcript(const std::string& file) {
  const TranscriptReading reading{.formats = std::string(format_name(kFormat))};
  print_in_every_format(read_transcription(file, reading));
}

void parse_unknown_transcripts(const std::string& file) {
  read_transcriptions({file, file}, {.usual = TranscriptFormat::kCtm});
  read_transcription(file, {.merge_channels = true});
}

}  // namespace

std::vector<Target> transcript_targets() {
  using enum TranscriptFormat;
  std::vector<Target> all = {
      {"ctm",
       parse_transcript<kCtm>,
       {";; c\nr A 0.5 0.2 one 0.9\nr B 0.1 -0.01 (two) NA lex ann\nr A 0.6 0 <eps>\n",
        "r A * * <ALT_BEGIN>\nr A 1 1 a -1\nr A * * <ALT>\nr A * * <ALT_END>\n"}},
      {"trn", parse_transcript<kTrn>, {"a { b / {c/@} d } (e) (u-1)\n(u-2 -7)\n"}},
      {"stm",
       parse_transcript<kStm>,
       {";; LABEL \"F\" \"f\" \"d\"\nr A s 0.0 2.5 <O,F> a { b / @ } (c).\n"
        "r B s 1 3 IGNORE_TIME_SEGMENT_IN_SCORING\n"}},
      {"nlp",
       parse_transcript<kNlp>,
       {"token|speaker|ts|endTs|punctuation|case|tags|confidence\na|1|0.5|1|,|||0.5\nb|2||||||\n"}},
      {"subtitles",
       parse_transcript<kSrt>,
       {"1\n00:00:01,000 --> 00:00:02,000\n{\\an8}<u>a</u> &amp;\n\n2\n0:3,0 --> 0:9,0\nb\n",
        "WEBVTT\n\nNOTE a\n\nid\n00:01.000 --> 00:02.000 line:0\n<v.x A>b<00:01.500><c> c</c>\n",
        "[00:01.000 --> 00:02.000] a\n"}},
      {"textgrid",
       parse_transcript<kTextGrid>,
       {"File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n0 9 <exists> 4\n"
        "\"IntervalTier\" \"a - words\" 0 9 2 0 1 \"\"\"b\" 1 9 \"c\"\n\"TextTier\" \"t\" 0 9 1 4 "
        "\"d\"\n"
        "\"IntervalTier\" \"a - segments\" 0 9 1 0 9 \"b c\"\n"
        "\"IntervalTier\" \"phones\" 0 9 1 0 1 \"p\" ! e\n"}},
      {"json",
       parse_transcript<kJson>,
       {R"({"segments":[{"start":0,"end":1,"text":" a","x":NaN,"words":[{"word":" a","start":0,"end":1,"probability":1}]}]})",
        R"({"transcription":[{"offsets":{"from":0,"to":9},"text":" a","tokens":[{"text":" )" +
            std::string("\xC3\",\"p\":1},{\"text\":\"\xA9\"}]}]}"),
        R"({"partial":""} {"alternatives":[{"text":"a","result":[{"word":"a","conf":1}]}]})",
        R"({"chunks":[{"text":" a","timestamp":[0,1]},{"text":"b","timestamp":[1,null]}]})",
        R"({"audio_filepath":"d/a.wav","offset":1,"duration":2,"text":"a","pred_text":"b"})",
        R"({"format":"quorum-transcript","version":1,"tracks":[{"recording":"r","channel":"A","segments":[{"labels":["F"],"words":[{"word":"(a) ","optional":true},{"alternatives":[[{"word":"b","start":1}],[]]}]}],"phones":[{"phone":"p","start":0,"end":1}]}]})"}}};
  Target unknown{"any-transcript", parse_unknown_transcripts, {"u1 a b\nu2\n", "The cat.\nSat\n"}};
  for (const Target& target : all) unknown.seeds.push_back(target.seeds[0]);
  all.push_back(std::move(unknown));
  all.push_back(
      {"manifest",
       [](const std::string& file) { read_manifest(file); },
       {R"({"audio_filepath":"a.wav","offset":1,"text":"a"} {"speaker":2})",
        R"([{"start":1,"recording":{"sources":[{"type":"file","channels":[0,1],"source":"a"}]},"supervisions":[{"id":"u","start":0,"duration":1,"channel":[1],"text":"a"}]}])"}});
  return all;
}

}  // namespace quorum::fuzz
