#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/codec.h"

namespace quorum {

/// Reads and adds up files of statistics, for a T that has same_shape() and add().
template <class T>
T sum_stats_files(const std::vector<std::string>& names) {
  T sum = read_object<T>(names.front());
  for (const std::string& name : std::span(names).subspan(1)) {
    const T part = read_object<T>(name);
    if (!part.same_shape(sum)) {
      fail("{} and {} were made with different models or features", names.front(), name);
    }
    try {
      sum.add(part);
    } catch (const Error& error) {
      fail("{}: {} as in {}", name, error.what(), names.front());
    }
  }
  return sum;
}

}  // namespace quorum
