#include "audio/ffmpeg.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <utility>
#include <vector>

#include "audio/audio_parts.h"
#include "base/log.h"
#include "base/text.h"

namespace quorum {
namespace {

using namespace std::string_view_literals;

struct Signature {
  const char* format;
  std::string_view marker;
  int offset = 0;
};

constexpr std::array kForeignSignatures{
    Signature{"mov", "ftyp", 4},
    Signature{"mov", "moov", 4},
    Signature{"mov", "mdat", 4},
    Signature{"mov", "wide", 4},
    Signature{"matroska", "\x1A\x45\xDF\xA3"},
    Signature{"asf", "\x30\x26\xB2\x75\x8E\x66\xCF\x11"},
    Signature{"avi", "AVI LIST", 8},
    Signature{"flv", "FLV\x01"},
    Signature{"mpeg", "\0\0\x01\xBA"sv},
    Signature{"amr", "#!AMR"},
    Signature{"aac", "\xFF\xF0"},
    Signature{"aac", "\xFF\xF1"},
    Signature{"aac", "\xFF\xF8"},
    Signature{"aac", "\xFF\xF9"},
    Signature{"ac3", "\x0B\x77"},
    Signature{"wv", "wvpk"},
    Signature{"ape", "MAC "},
    Signature{"tta", "TTA1"},
    Signature{"dss", "dss", 1},
    Signature{"rm", ".RMF"},
};

constexpr std::array kSharedSignatures{
    Signature{"ogg", "OggS"},  Signature{"wav", "WAVE", 8}, Signature{"aiff", "AIFC", 8},
    Signature{"caf", "caff"},  Signature{"w64", "riff"},    Signature{"au", ".snd"},
    Signature{"flac", "fLaC"},
};

std::optional<std::string> match_signature(AudioBytes& bytes, std::span<const Signature> table) {
  const std::int64_t begin = skip_id3_tags(bytes, 0);
  for (const auto& [format, marker, offset] : table) {
    if (bytes.bytes_at(begin + offset, static_cast<int>(marker.size())) == marker) return format;
  }
  return std::nullopt;
}

/// Its packets have 188 bytes, which cameras precede with a time stamp of four.
bool is_transport_stream(AudioBytes& bytes) {
  for (const int stamp : {0, 4}) {
    int packets = 0;
    while (packets < 8 && bytes.bytes_at(stamp + packets * (stamp + 188), 1) == "G") ++packets;
    if (packets == 8) return true;
  }
  return false;
}

std::vector<std::string> ffmpeg_arguments(const std::string& path, const std::string& format) {
  return {"ffmpeg", "-nostdin", "-loglevel", "error", "-protocol_whitelist", "file", "-f", format,
          "-i", "file:" + path, "-map", "0:a:0",
          // Gaps in the time stamps become silence, so that times are those that a player shows.
          "-af", "aresample=async=1:first_pts=0", "-map_metadata", "-1", "-c:a", "pcm_s16le", "-f",
          "wav", "pipe:1"};
}

/// The first line, without the "[mov @ 0x55d0]" that FFmpeg begins it with.
std::string first_complaint(int messages) {
  std::string text(300, '\0');
  text.resize(std::max<ssize_t>(pread(messages, text.data(), text.size(), 0), 0));
  text = text.substr(0, text.find('\n'));
  if (const auto end = text.find("] "); text.starts_with('[') && end != text.npos) {
    text.erase(0, end + 2);
  }
  std::erase_if(text, [](char c) { return c >= 0 && c < ' '; });
  return text;
}

}  // namespace

std::optional<std::string> ffmpeg_format_of(AudioBytes& bytes) {
  if (auto format = match_signature(bytes, kForeignSignatures)) return format;
  if (ffmpeg_format_of_shared(bytes) || !is_transport_stream(bytes)) return std::nullopt;
  return "mpegts";
}

std::optional<std::string> ffmpeg_format_of_shared(AudioBytes& bytes) {
  return match_signature(bytes, kSharedSignatures);
}

std::unique_ptr<Ffmpeg> Ffmpeg::start(const AudioBytes& bytes, const std::string& format) {
  std::unique_ptr<Ffmpeg> run(new Ffmpeg(bytes.name()));
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail("{}: no pipe: {}", run->name_, std::strerror(errno));
  run->output_ = Descriptor(ends[0]);
  const Descriptor theirs(ends[1]);

  // Bytes that have no path of their own, or one such as /dev/fd/5, become its standard input.
  const std::string path = bytes.is_file() ? std::filesystem::absolute(bytes.name()).string() : "";
  const bool by_path = !path.empty() && !path.starts_with("/dev/") && !path.starts_with("/proc/");
  std::vector<std::string> words = ffmpeg_arguments(by_path ? path : "/dev/stdin", format);
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, bytes.descriptor(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, theirs.number(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, run->messages_.descriptor(), STDERR_FILENO);
  pid_t process = 0;
  const int fault =
      posix_spawnp(&process, pointers[0], &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (fault == ENOENT) return nullptr;
  if (fault != 0) fail("{}: cannot start ffmpeg: {}", run->name_, std::strerror(fault));
  run->process_ = process;
  return run;
}

Ffmpeg::~Ffmpeg() {
  if (process_ == 0) return;
  kill(process_, SIGKILL);
  wait();
}

int Ffmpeg::wait() {
  int status = 0;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
  process_ = 0;
  return status;
}

Input Ffmpeg::output() const {
  return Input::from_file(fmt::format("/dev/fd/{}", output_.number()));
}

void Ffmpeg::finish() {
  if (process_ == 0) return;
  const int status = wait();
  const std::string complaint = first_complaint(messages_.descriptor());
  if (WIFSIGNALED(status)) fail("{}: ffmpeg was killed by signal {}", name_, WTERMSIG(status));
  if (complaint.find("matches no streams") != complaint.npos) {
    fail_utterance("{}: it has no audio track", name_);
  }
  if (status != 0) {
    fail_utterance("{}: FFmpeg cannot read it; is it truncated? It says: {}", name_, complaint);
  }
  if (!complaint.empty()) {
    warn("{}: it may be truncated or damaged; FFmpeg says: {}", name_, complaint);
  }
}

}  // namespace quorum
