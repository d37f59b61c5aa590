#include "base/simd.h"

namespace quorum {

std::vector<InstructionSet> supported_instruction_sets() {
  std::vector sets{InstructionSet::kBaseline};
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi2")) {
    sets.push_back(InstructionSet::kAvx2);
    if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw")) {
      sets.push_back(InstructionSet::kAvx512);
    }
  }
#endif
  return sets;
}

InstructionSet& instruction_set() {
  static InstructionSet chosen = supported_instruction_sets().back();
  return chosen;
}

}  // namespace quorum
