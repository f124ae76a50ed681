#include <fmt/core.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>

#include <filesystem>

#include "frontend/diagnostics/spelling.h"
#include "frontend/driver/bench/study.h"
#include "frontend/driver/output_file.h"
#include "frontend/source/files.h"
#include "runtime/model/digest.h"
#include "runtime/report/json.h"

namespace drsc::driver {
namespace {

// Nothing if there is no such file.
std::optional<std::string> contentOf(const std::string& path) {
  const auto bytes = llvm::MemoryBuffer::getFile(path);
  if (bytes) return (*bytes)->getBuffer().str();
  // NFS calls a file stale that another machine has just replaced.
  if (bytes.getError().value() == ENOENT || bytes.getError().value() == ESTALE) return std::nullopt;
  throw source::IoError(fmt::format("cannot read '{}': {}", path, bytes.getError().message()));
}

std::optional<experiment::Outcome> outcomeAt(const std::string& path) try {
  const auto text = contentOf(path);
  return text ? experiment::readOutcome(*text) : std::nullopt;
} catch (const Refusal& refusal) {
  throw source::IoError(fmt::format("cannot read '{}': {}", path, refusal.what()));
}

}  // namespace

std::string Store::pathOf(const Study::Run& run, const std::string& watched) const {
  Digest digest;
  digest.text(run.scenario.fingerprint);
  digest.text(run.contender.identity);
  digest.count(run.seed);
  if (!watched.empty()) digest.text(watched);
  const std::string key = digest.finish();
  return pathOf(fmt::format("runs/{}/{}.json", key.substr(0, 2), key.substr(2, 30)));
}

std::optional<experiment::Outcome> Store::find(const Study::Run& run) const {
  auto outcome = outcomeAt(pathOf(run, run.contender.watch.hash()));
  if (!outcome && adopted_.contains(run.contender.identity)) outcome = outcomeAt(pathOf(run, ""));
  if (!outcome) return std::nullopt;
  // Either may have been renamed since.
  outcome->scenario = run.scenario.name;
  outcome->scheduler = run.contender.label;
  return outcome;
}

void Store::put(const Study::Run& run, const experiment::Outcome& outcome) const {
  run.contender.watch.check();
  const std::string path = pathOf(run, run.contender.watch.hash());
  createFolder(llvm::sys::path::parent_path(path).str());
  OutputFile file(path, {});
  writeJson(outcome, file.stream());
  file.commit();
}

// To open a folder makes NFS ask whether it has changed.
void Store::refresh() const {
  std::error_code error;
  const std::filesystem::directory_iterator top(folder_, error);
  for (std::filesystem::directory_iterator entry(pathOf("runs"), error), end; entry != end;
       entry.increment(error)) {
    const std::filesystem::directory_iterator inner(entry->path(), error);
  }
}

void Store::adoptUnwatchedRuns(const Study& study) {
  std::set<std::string> settled;
  for (std::size_t i = 0; i < study.size(); ++i) {
    const Study::Contender& contender = study[i].contender;
    if (contender.watch.hash().empty() || settled.contains(contender.identity) ||
        !llvm::sys::fs::exists(pathOf(study[i], "")))
      continue;
    settled.insert(contender.identity);
    const std::string path = pathOf("adopted/" + contender.identity);
    const std::optional<std::string> firstSeen = contentOf(path);
    if (firstSeen && *firstSeen != contender.watch.hash()) continue;
    adopted_.insert(contender.identity);
    if (firstSeen) continue;
    tell("note", fmt::format("the stored runs of {} do not say which files made them, and are "
                             "taken to be of the present ones",
                             diagnostics::inQuotes(contender.label)));
    createFolder(pathOf("adopted"));
    OutputFile file(path, {});
    file.stream() << contender.watch.hash();
    file.commit();
  }
}

void Store::noteScenarios(const Study& study) const {
  namespace json = llvm::json;
  const std::string path = pathOf("scenarios.json");
  json::Value stored = report::parseOrNull(contentOf(path).value_or(""));
  json::Object known;
  if (json::Object* object = stored.getAsObject()) known = std::move(*object);
  for (const Study::Scenario& scenario : study.scenarios) {
    json::Value& fingerprint = known[report::validUtf8(scenario.name)];
    if (fingerprint.getAsString() && fingerprint != scenario.fingerprint) {
      tell("note", fmt::format("{} has changed, so its earlier runs do not count",
                               diagnostics::inQuotes(scenario.name)));
    }
    fingerprint = scenario.fingerprint;
  }
  OutputFile file(path, study.inputs);
  file.stream() << json::Value(std::move(known)) << '\n';
  file.commit();
}

}  // namespace drsc::driver
