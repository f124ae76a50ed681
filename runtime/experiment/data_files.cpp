#include <csv.h>
#include <llvm/ADT/StringExtras.h>

#include "runtime/experiment/analysis.h"
#include "runtime/report/json.h"

// A study's results for other programs: JSON and CSV.
namespace drsc::experiment {
namespace {

using report::writeReal;
using report::writeText;

void writeEstimate(llvm::json::OStream& json, llvm::StringRef key, const Estimate& estimate) {
  writeReal(json, key, estimate.mean);
  json.attributeBegin("interval");
  json.rawValue(estimate.low ? fmt::format("[{},{}]", *estimate.low, *estimate.high) : "null");
  json.attributeEnd();
  json.attribute("units", estimate.sample.size());
}

// A spreadsheet takes text that starts like a formula for one, unless an apostrophe comes first.
std::string cell(const std::string& text) {
  std::string plain = report::validUtf8(text);
  if (const llvm::StringRef start = llvm::StringRef(plain).ltrim().take_front();
      !start.empty() && llvm::StringRef("=+-@").contains(start))
    plain.insert(0, "'");
  std::string quoted(csv_write(nullptr, 0, plain.data(), plain.size()), '\0');
  csv_write(quoted.data(), quoted.size(), plain.data(), plain.size());
  return quoted;
}
std::string cell(std::optional<double> value) { return value ? fmt::format("{}", *value) : ""; }
std::string cell(std::integral auto value) { return std::to_string(value); }

template <class... Values>
void writeRow(llvm::raw_ostream& out, const Values&... values) {
  out << llvm::join(std::array{cell(values)...}, ",") << '\n';
}

}  // namespace

void writeJson(const Analysis& analysis, llvm::raw_ostream& out) {
  const Results& results = analysis.results;
  llvm::json::OStream json(out);
  json.object([&] {
    json.attribute("format", 1);
    json.attribute("kind", results.kind);
    json.attribute("objective", results.objective);
    json.attribute("better", results.isLowerBetter ? "lower" : "higher");
    json.attribute("unit", llvm::StringRef(analysis.unit()));
    json.attribute("scenarios", results.scenarios);
    json.attribute("seeds", results.seeds);
    report::writeList(json, "schedulers", analysis.schedulers, [&](const Analysis::Scheduler& it) {
      writeText(json, "name", it.name);
      writeEstimate(json, "mean", it.objective);
      json.attribute("runs", it.runs);
      json.attribute("failed", it.failed);
      json.attribute("unscheduled", it.unscheduled);
      writeReal(json, "stability", it.stability.mean);
      writeReal(json, "shift", it.shift.mean);
      writeReal(json, "median_ms", it.medianMs);
      writeReal(json, "worst_ms", it.worstMs);
    });
    report::writeList(json, "pairs", analysis.pairs, [&](const Analysis::Pair& it) {
      writeText(json, "a", it.a);
      writeText(json, "b", it.b);
      writeEstimate(json, "difference", it.difference);
      writeReal(json, "p", it.difference.p);
      writeReal(json, "p_holm", it.adjustedP);
      json.attribute("wins", it.wins);
      json.attribute("ties", it.ties);
      json.attribute("losses", it.losses);
    });
    report::writeList(json, "failures",
                      llvm::make_filter_range(results.runs, std::mem_fn(&Outcome::hasFailed)),
                      [&](const Outcome& run) {
                        writeText(json, "scenario", run.scenario);
                        writeText(json, "scheduler", run.scheduler);
                        json.attribute("seed", run.seed);
                        writeText(json, "error", run.error);
                      });
  });
  out << '\n';
}

void writeRunsCsv(const Analysis& analysis, llvm::raw_ostream& out) {
  out << "scenario,scheduler,seed,status,objective,stability,shift,calls,median_ms,worst_ms,"
         "error\n";
  for (const Outcome& it : analysis.results.runs) {
    writeRow(out, it.scenario, it.scheduler, it.seed, it.status, it.objective, it.stability,
             it.shift, it.calls, it.medianMs, it.worstMs, it.error);
  }
}

void writeSchedulersCsv(const Analysis& analysis, llvm::raw_ostream& out) {
  out << "name,mean,low,high,units,runs,failed,unscheduled,stability,shift,median_ms,worst_ms\n";
  for (const Analysis::Scheduler& it : analysis.schedulers) {
    writeRow(out, it.name, it.objective.mean, it.objective.low, it.objective.high,
             it.objective.sample.size(), it.runs, it.failed, it.unscheduled, it.stability.mean,
             it.shift.mean, it.medianMs, it.worstMs);
  }
}

void writePairsCsv(const Analysis& analysis, llvm::raw_ostream& out) {
  out << "a,b,difference,low,high,units,p,p_holm,wins,ties,losses\n";
  for (const Analysis::Pair& it : analysis.pairs) {
    writeRow(out, it.a, it.b, it.difference.mean, it.difference.low, it.difference.high,
             it.difference.sample.size(), it.difference.p, it.adjustedP, it.wins, it.ties,
             it.losses);
  }
}

}  // namespace drsc::experiment
