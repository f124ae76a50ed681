#include "frontend/sema/compile.h"

#include <fmt/core.h>

#include "frontend/diagnostics/wrong_format.h"
#include "frontend/sema/horizon.h"
#include "frontend/sema/imports.h"
#include "frontend/sema/kind_checker.h"
#include "frontend/sema/placement.h"
#include "frontend/sema/settings.h"
#include "runtime/model/enum_table.h"

namespace drsc::sema {
namespace {

using ast::Kind;

// Follows the order of a file: declarations, one header, events.
class Compiler {
 public:
  Compiler(Workspace& workspace, source::FileId file, Header header)
      : file_(file), wanted_(header), context_(workspace), gatherer_(context_, file) {}

  std::optional<Compiled> run(Observer* observer) {
    context_.observer = observer;
    std::optional<Compiled> compiled;
    try {
      compiled = read();
    } catch (const diagnostics::Abandoned&) {
      compiled.reset();
    }
    context_.enter({});
    context_.numbers.parameters.annotateDiagnostics();
    return compiled;
  }

 private:
  std::optional<Compiled> read() {
    syntax::parse(context_.workspace, file_, context_.lostNames,
                  [this](ast::Statement&& statement) { take(std::move(statement)); });
    endDeclarations();
    checkShape();
    const bool warns = header_ && wanted_ != Header::Ignored;
    model::Scenario scenario = checker_->finish(warns ? std::optional(file_) : std::nullopt);
    if (context_.hasErrors()) return std::nullopt;
    if (warns) context_.numbers.parameters.warnOfUnused(file_);
    return Compiled{std::move(scenario), header_.has_value()};
  }

  void take(ast::Statement&& statement) {
    context_.show(statement);
    if (const auto* broken = std::get_if<ast::Broken>(&statement.node)) {
      headerMayBeLost_ |= broken->mayBeHeader;
      context_.importFailed |= broken->isImport;
      if (broken->header) settleKind(*broken->header);
    } else if (statement.is<ast::Header>()) {
      takeHeader(statement);
    } else if (statement.isDeclaration()) {
      takeDeclaration(std::move(statement));
    } else {
      takeEvent(std::move(statement));
    }
  }

  void takeDeclaration(ast::Statement&& statement) {
    if (header_ || earlyEvent_) {
      reportMisplaced(context_, statement, header_ ? "after the header" : "after an event");
    }
    if (!checker_) gatherer_.add(std::move(statement));
  }

  void takeHeader(const ast::Statement& statement) {
    if (header_) {
      context_.reportRepeated(statement.keyword, *header_, "a scenario has only one header");
      return;
    }
    rejectTime(context_, statement);
    header_ = statement.keyword;
    const auto& header = std::get<ast::Header>(statement.node);
    horizon_ = header;
    if (checker_) setHorizon(context_, header);
    settleKind(header.kind);
    if (context_.kind == header.kind) return;
    if (earlyEvent_) {
      checkShape();
    } else {
      context_.report(Code::Misplaced, *header_,
                      fmt::format("this is the header of {}, where {} is needed",
                                  nounFor(header.kind), nounFor(context_.kind)));
    }
    throw diagnostics::Abandoned();
  }

  void takeEvent(ast::Statement&& statement) {
    if (const auto kind = kindIsSettled_ ? std::nullopt : kindImpliedBy(statement))
      settleKind(*kind);
    if (!kindIsSettled_) context_.kind = kindOfDeclarations();
    if (!standsAtTopLevel(statement, context_.kind)) {
      return reportMisplaced(context_, statement, "at the top level");
    }
    if (!firstEvent_) firstEvent_ = statement.keyword;
    if (!header_) earlyEvent_ = firstEvent_;
    endDeclarations();
    checker_->add(std::move(statement));
  }

  // The header says. Without one, the first statement that belongs to only one kind does.
  void settleKind(Kind kind) {
    if (!std::exchange(kindIsSettled_, true)) context_.kind = kind;
  }

  Kind kindOfDeclarations() const {
    for (const ast::Statement& statement : gatherer_.gathered()) {
      if (const auto kind = kindImpliedBy(statement)) return *kind;
    }
    return Kind::Fleet;
  }

  // Put off until the first event, so that a declaration just after the header is one error only.
  void endDeclarations() {
    if (checker_) return;
    settleKind(kindOfDeclarations());
    constexpr std::array kMakers = {makeFleetChecker, makeProjectChecker, makeInvestmentChecker};
    checker_ = entryFor(kMakers, context_.kind)(context_);
    std::vector<ast::Statement> declarations = gatherer_.take();
    std::erase_if(declarations, [&](const ast::Statement& statement) {
      if (!isForeign(statement, context_.kind)) return false;
      if (!header_ || statement.keyword.file != file_ || statement.keyword.begin < header_->begin) {
        reportMisplaced(context_, statement, "here");
      }
      return true;
    });
    checkVariant();
    applySettings(context_, declarations);
    std::erase_if(declarations, [](const auto& each) { return each.template is<ast::Setting>(); });
    if (horizon_) setHorizon(context_, *horizon_);
    checker_->declare(declarations);
  }

  void checkVariant() {
    Parameters& parameters = context_.numbers.parameters;
    parameters.mayBeLost = context_.importFailed;
    // A fleet's recipe may yet define the rest.
    if (wanted_ != Header::Ignored) parameters.checkVariant();
    const std::vector<std::string>& without = context_.workspace.variant.without;
    if (without.empty() || context_.kind == Kind::Fleet) return;
    context_
        .report(Code::Misplaced, quoteArgument(context_.workspace, "--without ", without[0]),
                fmt::format("{} has no resources or bases to do without", nounFor(context_.kind)))
        .help("name a number with 'let', and change it with --set");
  }

  void checkShape() {
    if (firstEvent_ && wanted_ == Header::Ignored) {
      context_.report(Code::Misplaced, *firstEvent_,
                      "a fleet's file holds declarations, not events");
    } else if (earlyEvent_ && header_) {
      context_
          .report(Code::Misplaced, *earlyEvent_,
                  context_.kind == Kind::Fleet ? "an event cannot stand before the header"
                                               : "this cannot stand before the header")
          .note(*header_, "the header is here")
          .help("a file holds declarations, then the header, then events");
    } else if (!header_ && !headerMayBeLost_ && (earlyEvent_ || wanted_ == Header::Required)) {
      constexpr std::array kSamples = {"problem (0, 1440)", "project (0, 100)",
                                       "investment (1, 10)"};
      context_
          .report(Code::MissingHeader, earlyEvent_.value_or(Span{file_}),
                  earlyEvent_ ? "the header is missing before this event"
                              : "there is nothing to run: the file has no header")
          .help(fmt::format("after the declarations, give the horizon, as in: {}",
                            entryFor(kSamples, context_.kind)));
    }
  }

  source::FileId file_;
  Header wanted_;
  Context context_;
  DeclarationGatherer gatherer_;
  std::unique_ptr<KindChecker> checker_;  // from the end of the declarations on
  std::optional<Span> header_;
  std::optional<ast::Header> horizon_;  // to be read once the unit is known
  std::optional<Span> firstEvent_;
  std::optional<Span> earlyEvent_;  // the same, if it is before the header
  bool kindIsSettled_ = wanted_ == Header::Ignored;
  bool headerMayBeLost_ = false;
};

}  // namespace

std::optional<Compiled> compile(Workspace& workspace, source::FileId file, Header header,
                                Observer* observer) {
  std::optional<Compiled> compiled = Compiler(workspace, file, header).run(observer);
  diagnostics::blameFormat(workspace, file, "drs");
  for (const auto& [imported, where] : workspace.importedAt)
    diagnostics::blameFormat(workspace, imported, "drs");
  return compiled;
}

}  // namespace drsc::sema
