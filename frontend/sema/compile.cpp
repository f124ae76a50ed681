#include "frontend/sema/compile.h"

#include <fmt/core.h>

#include "frontend/sema/cycles.h"
#include "frontend/sema/declarations.h"
#include "frontend/sema/facts.h"
#include "frontend/sema/imports.h"
#include "frontend/sema/placement.h"
#include "frontend/sema/quality.h"
#include "frontend/sema/timeline.h"
#include "frontend/sema/warnings.h"

namespace drsc::sema {
namespace {

// Follows the order of a file: declarations, one header, events.
class Compiler {
 public:
  Compiler(Workspace& workspace, source::FileId file)
      : file_(file), context_(workspace), gatherer_(context_, file), timeline_(context_) {}

  std::optional<Compiled> run(Header header, Observer* observer) {
    context_.observer = observer;
    Workspace& workspace = context_.workspace;
    const std::size_t errorsBefore = workspace.diagnostics.errorCount();
    syntax::parse(workspace, file_, context_.lostNames,
                  [this](ast::Statement&& statement) { take(std::move(statement)); });
    endDeclarations();
    checkShape(header);
    timeline_.finish();
    const model::Durations durations(context_.problem);
    checkCycles(context_, durations);
    if (workspace.diagnostics.errorCount() == errorsBefore) checkQualityFits(context_, durations);
    tellDurations(context_);
    if (workspace.diagnostics.errorCount() > errorsBefore) return std::nullopt;
    if (header_ && header != Header::Ignored) warn(context_, durations, file_);
    return Compiled{std::move(context_.problem), header_.has_value()};
  }

 private:
  void take(ast::Statement&& statement) {
    context_.show(statement);
    if (const auto* broken = std::get_if<ast::Broken>(&statement.node)) {
      headerMayBeLost_ |= broken->mayBeHeader;
    } else if (statement.is<ast::Header>()) {
      takeHeader(statement);
    } else if (statement.isDeclaration()) {
      takeDeclaration(std::move(statement));
    } else if (!statement.isRegularEvent()) {
      reportMisplaced(context_, statement, "at the top level");
    } else {
      if (!firstEvent_) firstEvent_ = statement.keyword;
      if (!header_) earlyEvent_ = firstEvent_;
      endDeclarations();
      timeline_.add(statement);
    }
  }

  void takeDeclaration(ast::Statement&& statement) {
    if (header_ || earlyEvent_) {
      reportMisplaced(context_, statement, header_ ? "after the header" : "after an event");
    }
    if (!declarationsEnded_) gatherer_.add(std::move(statement));
  }

  void takeHeader(const ast::Statement& statement) {
    if (header_) {
      context_.report(Code::Repeated, statement.keyword, "a scenario has only one header")
          .note(*header_, "it is first given here");
      return;
    }
    rejectTime(context_, statement);
    header_ = statement.keyword;
    timeline_.setHorizon(std::get<ast::Header>(statement.node));
  }

  // Put off until the first event, so that a declaration just after the header is one error only.
  void endDeclarations() {
    if (!std::exchange(declarationsEnded_, true)) declareAll(context_, gatherer_.take());
  }

  void checkShape(Header header) {
    if (firstEvent_ && header == Header::Ignored) {
      context_.report(Code::Misplaced, *firstEvent_,
                      "a fleet's file holds declarations, not events");
    } else if (earlyEvent_ && header_) {
      context_.report(Code::Misplaced, *earlyEvent_, "an event cannot stand before the header")
          .note(*header_, "the header is here")
          .help("a file holds declarations, then the header, then events");
    } else if (!header_ && !headerMayBeLost_ && (earlyEvent_ || header == Header::Required)) {
      context_
          .report(Code::MissingHeader, earlyEvent_.value_or(Span{file_}),
                  earlyEvent_ ? "the header is missing before this event"
                              : "there is nothing to run: the file has no header")
          .help("after the declarations, give the horizon, as in: problem (0, 1440)");
    }
  }

  source::FileId file_;
  Context context_;
  DeclarationGatherer gatherer_;
  Timeline timeline_;
  std::optional<Span> header_;
  std::optional<Span> firstEvent_;
  std::optional<Span> earlyEvent_;  // the same, if it is before the header
  bool declarationsEnded_ = false;
  bool headerMayBeLost_ = false;
};

}  // namespace

std::optional<Compiled> compile(Workspace& workspace, source::FileId file, Header header,
                                Observer* observer) {
  try {
    return Compiler(workspace, file).run(header, observer);
  } catch (const diagnostics::Abandoned&) {
    return std::nullopt;
  }
}

}  // namespace drsc::sema
