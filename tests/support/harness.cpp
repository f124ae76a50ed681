#include "tests/support/harness.h"

#include <fmt/core.h>
#include <llvm/Support/raw_ostream.h>

#include <stdexcept>

#include "frontend/diagnostics/renderer.h"
#include "frontend/format/printer.h"
#include "frontend/sema/compile.h"
#include "runtime/fleet/simulator.h"
#include "runtime/report/reasons.h"
#include "runtime/trace/writer.h"
#include "runtime/verify/audit.h"

namespace drsc::test {
namespace {

struct Recorder final : trace::Sink {
  void write(const trace::Record& record) override { records.push_back(record); }
  Records records;
};

}  // namespace

Checked check(const std::string& source) {
  Workspace workspace;
  Checked result;
  if (const auto file = workspace.add("test.drs", source)) {
    if (auto compiled = sema::compile(workspace, *file, sema::Header::Optional)) {
      result.problem = std::get<model::FleetProblem>(std::move(compiled->scenario));
    }
  }
  for (const diagnostics::Diagnostic& each : workspace.diagnostics.sorted()) {
    const std::size_t line = workspace.sources.position(each.span.file, each.span.begin).line;
    (each.severity == diagnostics::Severity::Error ? result.errors : result.warnings)
        .push_back(fmt::format("{}:{}", line, infoFor(each.code).name));
    if (each.fix && result.fixed.empty()) {
      const source::Span span = each.fix->span;
      result.fixed = std::string(workspace.sources.text(span.file))
                         .replace(span.begin, span.end - span.begin, each.fix->replacement);
    }
  }
  llvm::raw_string_ostream out(result.text);
  diagnostics::TextRenderer(out).renderAll(workspace.sources, workspace.diagnostics);
  return result;
}

model::FleetProblem compile(const std::string& source) {
  Checked checked = check(source);
  if (!checked.problem) throw std::runtime_error(checked.text);
  return std::move(*checked.problem);
}

std::string print(const model::FleetProblem& problem) {
  std::string text;
  llvm::raw_string_ostream out(text);
  format::print(problem, out);
  return text;
}

Records run(const model::FleetProblem& problem, fleet::Scheduler& scheduler) {
  Recorder recorder;
  fleet::simulate(problem, scheduler, recorder);
  return std::move(recorder.records);
}

Records run(const model::FleetProblem& problem, std::string_view scheduler,
            const schedulers::Options& options) {
  return run(problem, *schedulers::find(scheduler)->make(options));
}

std::string toTrace(const model::FleetProblem& problem, const Records& records) {
  std::string text;
  llvm::raw_string_ostream out(text);
  trace::Writer writer(problem, trace::headerFor(problem, "test", 1), out);
  for (const trace::Record& record : records) writer.write(record);
  return text;
}

std::string auditFault(const model::FleetProblem& problem, const std::string& trace) {
  llvm::StringRef rest = trace;
  try {
    verify::audit(problem, [&]() -> std::optional<std::string_view> {
      if (rest.empty()) return std::nullopt;
      const auto [line, after] = rest.split('\n');
      rest = after;
      return line;
    });
    return "";
  } catch (const trace::Fault& fault) {
    return fmt::format("{}: {}", fault.line(), fault.what());
  }
}

Outcome::Outcome(const std::string& source, std::string_view scheduler)
    : problem_(compile(source)), history_(problem_) {
  gather(run(problem_, scheduler));
}

Outcome::Outcome(const std::string& source, const Scripted::Step& step)
    : problem_(compile(source)), history_(problem_) {
  Scripted scheduler(step);
  gather(run(problem_, scheduler));
}

void Outcome::gather(Records records) {
  records_ = std::move(records);
  const std::string fault = auditFault(problem_, toTrace(problem_, records_));
  if (!fault.empty()) throw std::runtime_error(fault);
  for (const trace::Record& record : records_) history_.write(record);
}

model::TaskId Outcome::find(std::string_view name) const {
  for (const model::TaskId id : history_.tasksInOrder) {
    if (problem_.tasks[id].name == name) return id;
  }
  return {};
}

std::string Outcome::task(std::string_view name) const {
  const model::TaskId id = find(name);
  if (!id) return "never created";
  const report::TaskHistory& past = history_.tasks[id];
  if (past.isDone()) {
    return fmt::format("{} {}-{}{}", problem_.resources[past.resource].name, past.start, past.end,
                       past.status == report::Status::Planned ? " planned" : "");
  }
  for (const report::Miss& miss : report::explainMisses(history_)) {
    if (miss.task != id) continue;
    std::string text(wordFor(miss.reason));
    for (const model::TaskId rival : miss.by) text += " " + problem_.tasks[rival].name;
    return text;
  }
  return "removed";
}

std::string Outcome::mission(std::string_view name) const {
  for (const model::MissionId id : history_.missionsInOrder) {
    if (problem_.missions[id].name == name)
      return std::string(wordFor(history_.missions[id].status));
  }
  return "never created";
}

int Outcome::attempts(std::string_view name) const { return history_.tasks[find(name)].attempts; }

std::vector<std::string> Outcome::lines(trace::Event event) const {
  std::vector<std::string> found;
  for (const trace::Record& record : records_) {
    if (record.event == event) found.push_back(trace::toJson(problem_, record));
  }
  return found;
}

}  // namespace drsc::test
