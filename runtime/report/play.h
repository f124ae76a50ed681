#pragma once

#include "runtime/report/result.h"
#include "runtime/simulate.h"
#include "runtime/trace/writer.h"

// Joins a simulator to its reports, for the command line and the library alike.
namespace drsc::report {

// Runs the problem and returns its history. Where a stream is given, it gets the trace or the page.
template <class Problem, class Scheduler>
auto play(const Problem& problem, Scheduler& scheduler, const RunLabel& label,
          llvm::raw_ostream* traceOut = nullptr, llvm::raw_ostream* htmlOut = nullptr) {
  auto history = historyOf(problem);
  trace::Recorder<trace::RecordOf<Problem>> recorder;
  std::optional<trace::Writer<Problem>> writer;
  trace::Tee<trace::RecordOf<Problem>> sinks;
  sinks.add(history);
  if (htmlOut != nullptr) sinks.add(recorder);
  if (traceOut != nullptr)
    sinks.add(writer.emplace(problem, std::string(label.scheduler), label.seed, *traceOut));
  simulate(problem, scheduler, sinks);
  if (htmlOut != nullptr) writeHtml(history, recorder.records, label, *htmlOut);
  return history;
}

}  // namespace drsc::report
