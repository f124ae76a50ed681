#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "frontend/source/sources.h"

// Errors and warnings as data. Every phase reports here, under a code from codes.def.
namespace drsc::diagnostics {

using source::Span;

enum class Severity : std::uint8_t { Note, Warning, Error };

enum class Code : std::uint8_t {
#define DIAGNOSTIC(enumerator, name, severity) enumerator,
#include "frontend/diagnostics/codes.def"
#undef DIAGNOSTIC
};

struct CodeInfo {
  std::string_view name;
  Severity severity;
};

std::span<const CodeInfo> allCodes();
inline const CodeInfo& infoFor(Code code) { return allCodes()[static_cast<std::size_t>(code)]; }
std::string_view wordFor(Severity severity);

struct Diagnostic {
  struct Note {
    Span span;
    std::string message;
  };
  struct Fix {
    Span span;
    std::string replacement;
  };

  Code code;
  Severity severity;
  Span span;
  std::string message;
  std::vector<Note> notes;
  std::string advice;
  std::optional<Fix> fix;
  std::int64_t copy = 0;  // of a repeated statement, from 1

  // Points to something else that contributes.
  Diagnostic& note(Span where, std::string text) {
    notes.push_back({where, std::move(text)});
    return *this;
  }
  Diagnostic& help(std::string text) {
    advice = std::move(text);
    return *this;
  }
  Diagnostic& replace(Span where, std::string replacement) {
    fix = {where, std::move(replacement)};
    return *this;
  }
};

// Thrown after a diagnostic that makes it pointless to read on.
struct Abandoned : std::exception {};

class Diagnostics {
 public:
  // Bounds the time and memory that a file of garbage can take.
  static constexpr std::size_t kMostOfEachSeverity = 10'000;

  // The reference lasts until the next report. Throws Abandoned after too many errors.
  Diagnostic& report(Code code, Span span, std::string message);

  // Reports from now on name this copy of the `repeat`, or none if it is 0. A fault that an earlier
  // copy had is not reported again.
  void enterCopy(std::int64_t copy, Span repeat) {
    copy_ = copy;
    repeat_ = repeat;
  }

  // In order of report, for adding notes.
  std::span<Diagnostic> all() { return all_; }
  // In order of file and place.
  std::vector<Diagnostic> sorted() const;
  std::size_t errorCount() const { return errorCount_; }
  std::size_t warningCount() const { return warningCount_; }

  void treatWarningsAsErrors();

 private:
  std::vector<Diagnostic> all_;
  Diagnostic overflow_{};
  std::size_t errorCount_ = 0;
  std::size_t warningCount_ = 0;
  std::int64_t copy_ = 0;
  Span repeat_;
  std::set<std::tuple<Code, source::FileId, std::uint32_t>> seenInCopies_;
};

}  // namespace drsc::diagnostics
