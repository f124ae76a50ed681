#include "frontend/sema/imports.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "frontend/sema/placement.h"
#include "frontend/source/files.h"
#include "stdlib/modules/modules.h"

namespace drsc::sema {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kDeepestImport = 200;

}  // namespace

DeclarationGatherer::DeclarationGatherer(Context& context, source::FileId root)
    : context_(context), open_{source::identityOf(context.workspace.sources.name(root))} {}

void DeclarationGatherer::add(ast::Statement&& statement) {
  rejectTime(context_, statement);
  const auto* import = std::get_if<ast::Import>(&statement.node);
  if (const auto* let = std::get_if<ast::Let>(&statement.node)) {
    context_.numbers.parameters.mayBeLost = context_.importFailed;
    context_.numbers.parameters.define(let->name, let->value);
  } else if (import == nullptr) {
    declarations_.push_back(std::move(statement));
  } else if (import->isFile) {
    importFile(import->target);
  } else {
    importModule(import->target);
  }
}

void DeclarationGatherer::importModule(const ast::Name& name) {
  diagnostics::Speller speller(name.text);
  std::string known;
  for (const modules::Module& module : modules::all()) {
    if (module.name == name.text) {
      const std::string identity = fmt::format("<{}>", module.name);
      if (enter(identity, name))
        read(context_.workspace.add(identity, std::string(module.text)), name);
      return;
    }
    speller.offer(module.name);
    known += fmt::format("{}{}", known.empty() ? "" : ", ", module.name);
  }
  context_.importFailed = true;
  Diagnostic& error =
      context_
          .report(Code::ImportNotFound, name.span,
                  "there is no standard module named " + inQuotes(name.text))
          .help(fmt::format("the modules are: {}. A file's name goes in double quotes", known));
  speller.suggest(error, name.span);
}

void DeclarationGatherer::importFile(const ast::Name& name) {
  const fs::path path =
      fs::path(context_.workspace.sources.name(name.span.file)).parent_path() / name.text;
  const auto refuse = [&](const std::string& why) {
    context_.importFailed = true;
    Diagnostic& error = context_.report(Code::ImportNotFound, name.span, why)
                            .help("the path counts from the folder of the importing file");
    for (const modules::Module& module : modules::all()) {
      if (module.name == name.text)
        error.help("a standard module is named without quotes").replace(name.span, name.text);
    }
  };
  // Reading a pipe or a device could wait for ever.
  std::error_code cause;
  if (!fs::is_regular_file(path, cause) && context_.workspace.unsavedText(path) == nullptr) {
    context_.workspace.sources.paths.push_back(path);  // an editor may yet create it
    refuse(fmt::format("cannot read {}: {}", inQuotes(path.string()),
                       cause ? cause.message() : "it is not a regular file"));
    return;
  }
  if (!enter(source::identityOf(path), name)) return;
  std::optional<source::FileId> file;
  try {
    file = context_.workspace.load(path == "-" ? "./-" : path.string());
  } catch (const source::IoError& failure) {
    context_.workspace.importedAt.erase(context_.workspace.sources.nextFile());
    refuse(failure.what());
  }
  read(file, name);
}

// False if there is nothing to read. Otherwise read() must follow.
bool DeclarationGatherer::enter(const std::string& identity, const ast::Name& name) {
  if (std::find(open_.begin(), open_.end(), identity) != open_.end()) {
    context_
        .report(Code::ImportCycle, name.span,
                inQuotes(name.text) + " imports this file, directly or through others")
        .help("move what they share into a file of its own");
    return false;
  }
  if (open_.size() > kDeepestImport) {
    context_.report(Code::NestingTooDeep, name.span, "imports nest deeper than the limit of 200");
    throw diagnostics::Abandoned();
  }
  if (!seen_.insert(identity).second) return false;
  open_.push_back(identity);
  context_.workspace.importedAt[context_.workspace.sources.nextFile()] = name.span;
  return true;
}

void DeclarationGatherer::read(std::optional<source::FileId> file, const ast::Name& name) {
  bool hasComplained = false;
  if (file) {
    syntax::parse(context_.workspace, *file, context_.lostNames, [&](ast::Statement&& statement) {
      context_.show(statement);
      if (statement.isDeclaration()) {
        add(std::move(statement));
      } else if (const auto* broken = std::get_if<ast::Broken>(&statement.node)) {
        context_.importFailed |= broken->isImport;
      } else if (!std::exchange(hasComplained, true)) {
        context_
            .report(
                Code::Misplaced, statement.keyword,
                fmt::format("{} cannot stand in an imported file, which holds declarations only",
                            context_.written(statement.keyword)))
            .note(name.span, "it is imported here");
      }
    });
  }
  context_.importFailed |= !file;
  open_.pop_back();
}

}  // namespace drsc::sema
