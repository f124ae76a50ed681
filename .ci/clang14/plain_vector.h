// Clang 14 instantiates constexpr members eagerly, and so rejects the vector of an incomplete type
// in LLVM's JSON.h. Included first, this has libstdc++ define std::vector without constexpr.
#pragma once

#include <algorithm>
#include <memory>
#include <string>

#pragma push_macro("_GLIBCXX20_CONSTEXPR")
#undef _GLIBCXX20_CONSTEXPR
#define _GLIBCXX20_CONSTEXPR
#define __fill_a1 __plain_fill_a1  // already declared constexpr
#include <vector>
#undef __fill_a1
#pragma pop_macro("_GLIBCXX20_CONSTEXPR")
