// Telling the format of a transcript. It is here so that data directories can refuse other formats.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quorum {

class TextReader;

enum class TranscriptFormat {
  kAuto,  ///< Not given: to be told from the name and the content.
  kKaldi,
  kPlain,
  kCtm,
  kTrn,
  kStm,
  kNlp,
  kSrt,
  kVtt,
  kTextGrid,
  kJson,      ///< Ours when written; also that of Whisper, whisper.cpp, Vosk or NeMo when read.
  kNemoText,  ///< The references of a NeMo manifest that has hypotheses too. It is only read.
};

/// As the options spell them, in the order of the enumeration.
const std::vector<std::string>& format_names();
std::string_view format_name(TranscriptFormat format);

/// The format that a file's extension stands for, after any `.gz`. `.txt` stands for none.
TranscriptFormat format_of_extension(std::string_view path);

/// Whether a word is more like an utterance id than like anything said: `utt_1`, but not `2020,`.
bool looks_like_id(std::string_view word);

/// The first lines of a file, which are enough to tell its format.
std::vector<std::string> first_lines(TextReader reader);

/// The format that a file's first lines and name show, or kAuto for Kaldi text and plain text.
/// `usual` settles lines that are both a CTM and Kaldi text. Throws for a format that is known but
/// not read, and if the lines could be trn as well as Kaldi text.
TranscriptFormat tell_format(const std::vector<std::string>& lines, const std::string& name,
                             TranscriptFormat usual = TranscriptFormat::kKaldi);

/// Throws if a file that must be Kaldi text is a transcript of another format.
void require_kaldi_text(const std::string& name);

}  // namespace quorum
