#include "base/program.h"

#include <malloc.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <new>

#include "base/error.h"
#include "base/log.h"

namespace quorum {

int run_program(int argc, char** argv, const Usage& usage, void (*body)(Options&)) {
  const std::string_view path = argv[0];
  set_program_name(path.substr(path.rfind('/') + 1));
  // A failed write is reported by name, and temporary files are removed, instead of a silent death.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
  // By default each utterance's buffers go back to the kernel, and are faulted in again for the
  // next.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
  try {
    Options options({argv + 1, argv + argc}, usage);
    try {
      body(options);
    } catch (const Options::Answered&) {
      // The answer to --help is output like any other.
    }
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      fail("standard output: cannot write: {}", std::strerror(errno));
    }
    return EXIT_SUCCESS;
  } catch (const ReaderLeft&) {
    return EXIT_FAILURE;
  } catch (const std::bad_alloc&) {
    log_line("error: ", "out of memory");
  } catch (const std::exception& error) {
    log_line("error: ", error.what());
  }
  return EXIT_FAILURE;
}

}  // namespace quorum
