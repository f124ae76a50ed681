#include "frontend/diagnostics/diagnostics.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "runtime/model/enum_table.h"

namespace drsc::diagnostics {

std::span<const CodeInfo> allCodes() {
  static constexpr std::array kCodes = {
#define DIAGNOSTIC(enumerator, name, severity) CodeInfo{name, Severity::severity},
#include "frontend/diagnostics/codes.def"
#undef DIAGNOSTIC
  };
  return kCodes;
}

std::string_view wordFor(Severity severity) {
  constexpr auto kWords = std::to_array<std::string_view>({"note", "warning", "error"});
  return entryFor(kWords, severity);
}

Diagnostic& Diagnostics::report(Code code, Span span, std::string message) {
  const Severity severity = infoFor(code).severity;
  if (copy_ > 0 && !seenInCopies_.emplace(code, span.file, span.begin).second)
    return overflow_ = {};
  if (severity == Severity::Error && ++errorCount_ > kMostOfEachSeverity) {
    all_.push_back({Code::TooManyErrors, severity, span,
                    fmt::format("stopping after {} errors", kMostOfEachSeverity)});
    throw Abandoned();
  }
  if (severity == Severity::Warning && ++warningCount_ > kMostOfEachSeverity) {
    return overflow_ = {};
  }
  Diagnostic& added = all_.emplace_back(Diagnostic{code, severity, span, std::move(message)});
  if (copy_ == 0) return added;
  added.copy = copy_;
  added.message = fmt::format("in copy {}, {}", copy_, added.message);
  return added.note(repeat_, fmt::format("this makes copy {0}, whose names end in -{0}", copy_));
}

std::vector<Diagnostic> Diagnostics::sorted() const {
  std::vector<Diagnostic> list = all_;
  for (Diagnostic& diagnostic : list) {
    // What would mend a later copy is not what its text should say.
    if (diagnostic.copy > 1) diagnostic.fix.reset();
  }
  std::stable_sort(list.begin(), list.end(), [](const Diagnostic& a, const Diagnostic& b) {
    return std::tie(a.span.file, a.span.begin) < std::tie(b.span.file, b.span.begin);
  });
  return list;
}

void Diagnostics::treatWarningsAsErrors() {
  for (Diagnostic& diagnostic : all_) {
    if (diagnostic.severity == Severity::Warning) diagnostic.severity = Severity::Error;
  }
  errorCount_ += std::exchange(warningCount_, 0);
}

}  // namespace drsc::diagnostics
