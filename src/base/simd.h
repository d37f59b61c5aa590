// Choosing a vector kernel at run time.
//
// Highway compiles each kernel for several instruction sets. The choice among them is made here,
// and not by Highway's own library, which spends 5 ms calibrating a timer whenever it is loaded.
#pragma once

#include <vector>

#if defined(__x86_64__)
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4)
#else
#define HWY_COMPILE_ONLY_STATIC
#endif

namespace quorum {

enum class InstructionSet { kBaseline, kAvx2, kAvx512 };

/// What this processor can run, narrowest first.
std::vector<InstructionSet> supported_instruction_sets();

/// The set that kernels use: the widest, unless a test has assigned another.
InstructionSet& instruction_set();

}  // namespace quorum

/// The version of `kernel` to call, in a file that Highway has compiled for each target.
#define QUORUM_DISPATCH(kernel)                                                                  \
  ([]() -> decltype(&HWY_STATIC_DISPATCH(kernel)) {                                              \
    const decltype(&HWY_STATIC_DISPATCH(kernel)) versions[] = {nullptr, HWY_CHOOSE_AVX2(kernel), \
                                                               HWY_CHOOSE_AVX3(kernel)};         \
    const auto chosen = versions[static_cast<int>(::quorum::instruction_set())];                 \
    return chosen != nullptr ? chosen : &HWY_STATIC_DISPATCH(kernel);                            \
  }())
