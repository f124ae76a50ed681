#pragma once

#include <cstdio>
#include <stdexcept>

// The checks that the programs in this folder share. The programs are written against the public
// headers of drsc 0.1.0, and between them use each of its names. Never edit one to follow a change:
// mend the headers. They fill structures by position and read them by name, which holds both the
// names and the order of the members.
namespace compatibility {

inline int failures = 0;

inline void expect(bool holds, int line = __builtin_LINE()) {
  if (holds) return;
  std::fprintf(stderr, "the expectation on line %d does not hold\n", line);
  ++failures;
}

template <class Error, class Call>
bool throws(Call call) {
  try {
    call();
  } catch (const Error&) {
    return true;
  }
  return false;
}

// Programs index tables by an enumerator, so each keeps its number.
template <class... Enum>
bool countFromZero(Enum... values) {
  int next = 0;
  return ((static_cast<int>(values) == next++) && ...);
}

// The program's exit status.
template <class... Part>
int runAll(Part... parts) {
  try {
    (parts(), ...);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
  return failures == 0 ? 0 : 1;
}

}  // namespace compatibility
