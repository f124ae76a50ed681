#include <fmt/core.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>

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
  if (bytes.getError() == std::errc::no_such_file_or_directory) return std::nullopt;
  throw source::IoError(fmt::format("cannot read '{}': {}", path, bytes.getError().message()));
}

}  // namespace

std::string Store::pathOf(const Study::Run& run) const {
  Digest digest;
  digest.text(run.scenario.fingerprint);
  digest.text(run.contender.identity);
  digest.count(run.seed);
  const std::string key = digest.finish();
  return pathOf(fmt::format("runs/{}/{}.json", key.substr(0, 2), key.substr(2, 30)));
}

std::optional<experiment::Outcome> Store::find(const Study::Run& run) const try {
  const auto text = contentOf(pathOf(run));
  auto outcome = text ? experiment::readOutcome(*text) : std::nullopt;
  if (!outcome) return std::nullopt;
  // Either may have been renamed since.
  outcome->scenario = run.scenario.path;
  outcome->scheduler = run.contender.label;
  return outcome;
} catch (const Refusal& refusal) {
  throw source::IoError(fmt::format("cannot read '{}': {}", pathOf(run), refusal.what()));
}

void Store::put(const Study::Run& run, const experiment::Outcome& outcome) const {
  const std::string path = pathOf(run);
  createFolder(llvm::sys::path::parent_path(path).str());
  OutputFile file(path, {});
  writeJson(outcome, file.stream());
  file.commit();
}

void Store::noteScenarios(const Study& study) const {
  namespace json = llvm::json;
  const std::string path = pathOf("scenarios.json");
  json::Value stored = report::parseOrNull(contentOf(path).value_or(""));
  json::Object known;
  if (json::Object* object = stored.getAsObject()) known = std::move(*object);
  for (const Study::Scenario& scenario : study.scenarios) {
    json::Value& fingerprint = known[report::validUtf8(scenario.path)];
    if (fingerprint.getAsString() && fingerprint != scenario.fingerprint) {
      llvm::errs() << fmt::format("drsc: note: {} has changed, so its earlier runs do not count\n",
                                  diagnostics::inQuotes(scenario.path));
    }
    fingerprint = scenario.fingerprint;
  }
  OutputFile file(path, study.inputs);
  file.stream() << json::Value(std::move(known)) << '\n';
  file.commit();
}

}  // namespace drsc::driver
