// What stands around an English number: money, units and dates.
#pragma once

#include "normalise/normal_word.h"

namespace quorum {

/// "$ 5.2" and "5 dollars and 20 cents" are "5.2 dollars", "5 mg" is "5 milligrams", and "jan 5"
/// and "the 5th of january" are "january 5th" and "the 5th january". Numbers must be in digits.
NormalWords with_plain_amounts(NormalWords words);

}  // namespace quorum
