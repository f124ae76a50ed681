// What LLVM's functions return when there may be no value. It was a type of LLVM's own, with other
// names for its members, until LLVM 16 took std::optional.
#pragma once

#include <llvm/Support/JSON.h>

#include <utility>

namespace drsc {

using OptionalReal = decltype(std::declval<llvm::json::Value>().getAsNumber());

template <class Optional>
typename Optional::value_type valueOr(const Optional& optional,
                                      typename Optional::value_type fallback) {
  return optional ? *optional : fallback;
}

}  // namespace drsc
