#include "frontend/driver/bench/study.h"

#include <fmt/core.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/StringSaver.h>

#include <algorithm>
#include <filesystem>

#include "frontend/diagnostics/spelling.h"
#include "frontend/driver/command_files.h"
#include "frontend/source/files.h"
#include "runtime/model/digest.h"
#include "runtime/model/fingerprint.h"

namespace drsc::driver {
namespace {

namespace fs = std::filesystem;
using diagnostics::inQuotes;

// Of source text. Past this, a scenario is read again when its turn comes.
constexpr std::size_t kMostBytesKept = std::size_t{32} << 20U;

// Those whose names end in `ending`. Python's cache changes as a script runs.
std::vector<std::string> filesIn(const std::string& folder, llvm::StringRef ending,
                                 const std::string& skipped) try {
  std::vector<std::string> files;
  for (auto entry = fs::recursive_directory_iterator(folder); entry != fs::end(entry); ++entry) {
    std::error_code ignored;
    if (entry->path().filename().string().starts_with('.') ||
        entry->path().filename() == "__pycache__" ||
        fs::equivalent(entry->path(), skipped, ignored)) {
      entry.disable_recursion_pending();
    } else if (!entry->is_directory() && llvm::StringRef(entry->path().string())
                                             .take_back(ending.size())
                                             .equals_insensitive(ending)) {
      files.push_back(entry->path());
    }
  }
  std::sort(files.begin(), files.end());
  return files;
} catch (const fs::filesystem_error& error) {
  throw source::IoError(fmt::format("cannot search '{}': {}", folder, error.code().message()));
}

std::string objectiveOf(const model::FleetProblem& problem) {
  return std::string(wordFor(problem.declarations.objective));
}
std::string objectiveOf(const model::ProjectProblem& /*problem*/) { return "makespan"; }
std::string objectiveOf(const model::InvestmentProblem& /*problem*/) { return "wealth"; }

std::string fingerprintOf(const model::Scenario& scenario) {
  return std::visit([](const auto& problem) { return fingerprint(problem); }, scenario);
}

// The few files that the names of stored runs have always covered. A Watch covers the rest.
void digestPrograms(const std::string& command, Digest& digest) {
  constexpr auto kScripts = std::to_array<llvm::StringRef>(
      {".py", ".sh", ".js", ".jl", ".r", ".rb", ".pl", ".lua", ".jar"});
  llvm::BumpPtrAllocator memory;
  llvm::StringSaver saver(memory);
  llvm::SmallVector<const char*> words;
  cl::TokenizeGNUCommandLine(command, saver, words);
  for (const char* word : words) {
    const bool isProgram = llvm::is_contained(kScripts, llvm::sys::path::extension(word).lower()) ||
                           (word == words[0] && fs::path(word).is_relative());
    if (!isProgram || !llvm::sys::fs::is_regular_file(word)) continue;
    if (const auto bytes = llvm::MemoryBuffer::getFile(word)) digest.text((*bytes)->getBuffer());
  }
}

// Stored runs are found by this, so what is hashed is frozen.
std::string identityOf(const Study::Contender& contender) {
  const schedulers::Options& options = contender.options;
  std::vector<std::string> own = contender.choice.options;
  std::sort(own.begin(), own.end());
  Digest digest;
  digest.text(contender.choice.name);
  digest.count(own.size());
  for (const std::string& option : own) digest.text(option);
  digest.number(options.timeLimit ? options.timeLimit->count() : -1);
  digest.count(options.iterations.value_or(-1));
  digest.number(options.weights.removed);
  digest.number(options.weights.reallocated);
  if (const auto& external = contender.choice.external) {
    digest.text(external->command);
    digestPrograms(external->command, digest);
  }
  return digest.finish();
}

}  // namespace

bool Study::addScenarios(llvm::ArrayRef<std::string> paths, const std::string& skipped) {
  bool areSound = true;
  for (const std::string& given : paths) {
    if (given == "-")
      throw UsageError("a study cannot read standard input, as it could not resume");
    const bool isFolder = llvm::sys::fs::is_directory(given);
    for (const std::string& path :
         isFolder ? filesIn(given, ".drs", skipped) : std::vector{given}) {
      Workspace workspace;
      const auto file = workspace.load(path);
      // A folder may hold the declarations that its scenarios import.
      auto compiled =
          file ? sema::compile(workspace, *file,
                               isFolder ? sema::Header::Optional : sema::Header::Required)
               : std::nullopt;
      inputs.insert(inputs.end(), workspace.sources.paths.begin(), workspace.sources.paths.end());
      if (!compiled) {
        printDiagnostics(workspace);
        areSound = false;
      } else if (compiled->hasHeader) {
        admit(path, std::move(compiled->scenario), workspace.sources.text(*file).size());
      }
    }
  }
  results.scenarios = scenarios.size();
  return areSound;
}

void Study::admit(const std::string& path, model::Scenario model, std::size_t bytes) {
  const std::string objective =
      std::visit([](const auto& problem) { return objectiveOf(problem); }, model);
  if (!scenarios.empty() && objective != results.objective) {
    throw UsageError(
        fmt::format("the objective of {} is {}, and that of {} is {}; a study takes only one",
                    inQuotes(scenarios[0].path), results.objective, inQuotes(path), objective));
  }
  results.kind = kindOf(model);
  results.objective = objective;
  results.isLowerBetter = std::holds_alternative<model::ProjectProblem>(model);
  const std::string fingerprint = fingerprintOf(model);
  if (const auto [first, isNew] = pathsByFingerprint_.try_emplace(fingerprint, path); !isNew) {
    tell("warning", fmt::format("{} is the same scenario as {}, and counts once", inQuotes(path),
                                inQuotes(first->second)));
    return;
  }
  scenarios.push_back({path, fingerprint});
  if (scenarios.size() == 1 || (bytesKept_ += bytes) <= kMostBytesKept)
    models_[fingerprint] = std::move(model);
}

const model::Scenario& Study::modelOf(const Scenario& scenario) {
  if (const auto kept = models_.find(scenario.fingerprint); kept != models_.end())
    return kept->second;
  if (lastLoaded_.first == scenario.fingerprint) return lastLoaded_.second;
  Workspace workspace;
  const auto file = workspace.load(scenario.path);
  auto compiled = file ? sema::compile(workspace, *file, sema::Header::Required) : std::nullopt;
  if (!compiled || fingerprintOf(compiled->scenario) != scenario.fingerprint) {
    throw source::IoError(fmt::format(
        "{} has changed during the study; the same command resumes it", inQuotes(scenario.path)));
  }
  lastLoaded_ = {scenario.fingerprint, std::move(compiled->scenario)};
  return lastLoaded_.second;
}

void Study::alsoWatch(llvm::ArrayRef<std::string> paths, const std::string& skipped) {
  for (const std::string& path : paths) {
    const bool isFolder = llvm::sys::fs::is_directory(path);
    if (!isFolder && !llvm::sys::fs::is_regular_file(path))
      throw UsageError(fmt::format("cannot watch '{}': there is no such file or folder", path));
    for (const std::string& file : isFolder ? filesIn(path, "", skipped) : std::vector{path}) {
      if (llvm::sys::fs::is_regular_file(file)) alsoWatched_.push_back(file);
    }
  }
}

void Study::addContender(const std::string& written,
                         std::optional<schedulers::ExternalCommand> external,
                         const schedulers::Options& common) {
  llvm::SmallVector<llvm::StringRef> parts;
  llvm::StringRef(written).split(parts, ':');
  Contender contender = {
      written, {external ? "" : parts[0].str(), {}, std::move(external)}, common};
  for (const llvm::StringRef part : llvm::drop_begin(parts)) {
    const auto [key, value] = part.split('=');
    if (key == "time-limit") {
      contender.options.timeLimit =
          std::chrono::milliseconds(parseNumber(key, value, 1, kNumberLimit));
    } else if (key == "iterations") {
      contender.options.iterations = parseNumber(key, value, 0, kLargestSeed);
    } else {
      contender.choice.options.push_back(part.str());
    }
  }
  contender.choice.checkName();
  std::visit([&]<class Problem>(const Problem& /*first*/) { contender.choice.settle<Problem>(); },
             modelOf(scenarios[0]));
  if (contender.label.empty()) contender.label = contender.choice.name;
  contender.identity = identityOf(contender);
  if (const auto& program = contender.choice.external) {
    CommandFiles files = filesOfCommand(program->command);
    llvm::append_range(files.programs, alsoWatched_);
    contender.watch = Watch(files.programs);
    llvm::append_range(inputs, files.programs);
    llvm::append_range(inputs, files.others);
    for (const std::string& other : files.others) {
      const auto isIt = [&](const std::string& path) {
        return llvm::sys::fs::equivalent(path, other);
      };
      if (llvm::none_of(alsoWatched_, isIt)) contender.unwatched.push_back(other);
    }
  }
  for (const Contender& other : contenders) {
    if (other.identity == contender.identity || other.label == contender.label) {
      throw UsageError(fmt::format("the schedulers {} and {} are the same", inQuotes(other.label),
                                   inQuotes(contender.label)));
    }
  }
  results.schedulers.push_back(contender.label);
  contenders.push_back(std::move(contender));
}

}  // namespace drsc::driver
