#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "runtime/trace/header.h"

// From a stored trace back to records, for `verify` and replay.
namespace drsc::trace {

// The trace is malformed, or is not a true run of its scenario.
class Fault : public std::runtime_error {
 public:
  Fault(std::size_t line, const std::string& message) : std::runtime_error(message), line_(line) {}
  std::size_t line() const { return line_; }

 private:
  std::size_t line_;
};

// Gives the next line, or nothing after the last. A line stays valid until the next call.
using LineSource = std::function<std::optional<std::string_view>()>;

// Reads a trace of `problem`, one record at a time. Throws Fault.
template <class Problem>
class Reader {
 public:
  using Record = RecordOf<Problem>;

  Reader(const Problem& problem, LineSource lines);
  ~Reader();

  const Header& header() const;

  // The next record. It is a fault if the trace stops before its `end` record.
  const Record& peek();
  Record take();
  // Takes the next record, and it is a fault unless that is `wanted`.
  void expect(const Record& wanted);

  // The line of the record last peeked or taken.
  std::size_t line() const;

  // Call after the `end` record: tests the checksum, and that nothing follows.
  void finish();

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace drsc::trace
