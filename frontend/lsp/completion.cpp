#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <set>

#include "frontend/diagnostics/spelling.h"
#include "frontend/lsp/features.h"
#include "frontend/lsp/surroundings.h"
#include "runtime/model/declarations.h"
#include "stdlib/modules/modules.h"

namespace drsc::lsp {
namespace {

using Body = Surroundings::Body;
using Kind = OutlineEntry::Kind;

class Completer {
 public:
  Completer(const Analysis& analysis, std::size_t offset)
      : analysis_(analysis),
        around_(analysis.text(), offset),
        words_(around_.words),
        typed_{analysis.file, static_cast<std::uint32_t>(around_.wordStart),
               static_cast<std::uint32_t>(offset)} {}

  json::Array run() {
    if (around_.isInComment) return {};
    if (around_.isOnNewLine) offerStatements();
    if (!words_.empty() && !around_.hasTime) offerContinuations();
    return std::move(items_);
  }

 private:
  void offer(const std::string& text, int kind, std::string_view detail) {
    if (!offered_.insert(text).second) return;
    items_.push_back(json::Object{
        {"label", text},
        {"kind", kind},
        {"detail", std::string(detail)},
        {"textEdit", json::Object{{"range", rangeOf(analysis_.workspace.sources, typed_)},
                                  {"newText", text}}}});
  }

  void offerWords(llvm::ArrayRef<std::string_view> words) {
    constexpr int kKeyword = 14;
    for (const std::string_view word : words)
      offer(std::string(word), kKeyword, syntax::formOf(word).value_or(""));
  }

  void offerName(const std::string& name, std::string_view what) {
    constexpr int kVariable = 6;
    offer(diagnostics::spelled(name), kVariable, what);
  }

  void offerDefined(Kind kind, std::string_view what) {
    for (const OutlineEntry& entry : analysis_.symbols.outline) {
      if (entry.kind == kind) offerName(entry.name.text, what);
    }
  }

  void offerPlaces() {
    offerDefined(Kind::Base, "base");
    offerDefined(Kind::Place, "place");
  }

  void offerResourceTypes() {
    for (const Occurrence& each : analysis_.symbols.occurrences) {
      const bool isBeingTyped =
          each.name.span.file == typed_.file && each.name.span.begin == typed_.begin;
      if (each.space == Namespace::ResourceType && !isBeingTyped)
        offerName(each.name.text, "resource type");
    }
  }

  void offerSiblings(bool butLast = false) {
    offerDefined(Kind::Activity, "activity");
    for (std::size_t i = 0; i + (butLast ? 1 : 0) < around_.siblings.size(); ++i)
      offerName(around_.siblings[i], "task");
  }

  void offerStatements() {
    switch (around_.body) {
      case Body::Declarations:
        offerWords({"import", "capability", "base", "place", "resource", "travel", "unit", "space",
                    "rounding", "objective", "pool", "budget", "problem", "project", "investment"});
        break;
      case Body::RegularEvents:
        offerWords(
            {"mission", "remove-mission", "add-resource", "remove-resource", "disable-resource"});
        break;
      case Body::Mission:
        offerWords({"task", "delay-task", "remove-task", "change-priority"});
        break;
      case Body::Task: offerWords({"task", "change-duration"}); break;
      case Body::Project:
        offerWords({"activity", "precedence", "job", "delay-task", "change-duration",
                    "change-capacity", "remove-precedence", "remove-task"});
        break;
      case Body::Investment: offerWords({"activity"}); break;
      case Body::Precedences: offerWords({"precedence"});
    }
  }

  void offerContinuations() {
    const std::string& opener = words_.front();
    const std::size_t slot = words_.size();
    if (opener == "task") {
      offerInTask();
    } else if (opener == "activity") {
      offerInActivity();
    } else if (around_.isInBrackets) {
      if (opener == "job" && slot == 2) offerSiblings();
      if (opener == "capability") offerResourceTypes();
    } else if (opener == "resource" || opener == "add-resource") {
      if (slot == 1) offerResourceTypes();
      if (slot == 3) offerDefined(Kind::Base, "base");
      if (slot >= 5 && words_.back() != "skill") offerWords({"returns", "stationed", "skill"});
    } else if (opener == "job" && slot == 3) {
      offerWords({"spans"});
    } else if (opener == "precedence" || opener == "remove-precedence") {
      if (words_.back() == ".") offerWords({"end"});
      if (slot <= 2 || (slot == 4 && words_[2] == ".")) offerSiblings();
    } else if (opener == "travel" && slot <= 2) {
      offerPlaces();
    } else if (opener == "capability" && slot == 3) {
      offerWords({"work"});
    } else if (slot == 1) {
      offerFirstOperand(opener);
    }
  }

  void offerFirstOperand(const std::string& opener) {
    if (opener == "unit") offerWords(model::kUnitWords);
    if (opener == "space") offerWords(model::kSpaceWords);
    if (opener == "rounding") offerWords(model::kRoundingWords);
    if (opener == "objective") offerWords(model::kObjectiveWords);
    if (opener == "remove-mission") offerDefined(Kind::Mission, "mission");
    if (opener == "remove-resource" || opener == "disable-resource")
      offerDefined(Kind::Resource, "resource");
    if (opener == "delay-task" || opener == "remove-task") offerSiblings();
    if (opener == "change-duration" && around_.body == Body::Task) offerName(around_.owner, "task");
    if (opener == "change-duration" && around_.body == Body::Project) offerSiblings();
    if (opener == "change-capacity") offerDefined(Kind::Pool, "pool");
    if (opener != "import") return;
    for (const modules::Module& module : modules::all())
      offerName(std::string(module.name), "module");
  }

  void offerInActivity() {
    const std::string& last = words_.back();
    if (around_.isInBrackets) {
      if (last == "after") offerSiblings();
      if (last == "uses") offerDefined(Kind::Pool, "pool");
      return;
    }
    const bool awaitsKeyword = last == "()" || llvm::isDigit(last.back());
    if (around_.body == Body::Investment && (words_.size() == 2 || awaitsKeyword)) {
      offerWords({"cost", "profit", "after"});
    } else if (words_.size() > 2 && awaitsKeyword) {
      offerWords({"uses", "after", "release", "deadline"});
    }
  }

  // The words are: task, (), its type, its name, and then its attributes.
  void offerInTask() {
    if (words_.size() == 2) offerDefined(Kind::Capability, "task type");
    if (words_.size() < 4) return;
    const std::string last = words_.size() == 4 ? "" : words_.back();
    const auto has = [&](const char* word) {
      return std::find(words_.begin() + 4, words_.end(), word) != words_.end();
    };
    if (around_.isInBrackets) {
      if (last == "after") offerSiblings(/*butLast=*/true);
      if (last == "work") offerResourceTypes();
    } else if (last == "at" || last == "route" || last == "to") {
      offerPlaces();
    } else if (last != "work" && last != "effort" && last != "after") {
      const std::string& before = words_[words_.size() - 2];
      if (before == "route" || before == "to") offerWords({"to"});
      if (!has("at") && !has("route")) offerWords({"at", "route"});
      if (!has("work") && !has("effort")) offerWords({"work", "effort"});
      offerWords({"after"});
    }
  }

  const Analysis& analysis_;
  Surroundings around_;
  const std::vector<std::string>& words_;
  source::Span typed_;
  json::Array items_;
  std::set<std::string> offered_;
};

}  // namespace

json::Value completion(Documents& documents, const json::Object& params) {
  const Document& document = documents.named(params);
  const std::size_t offset = offsetOf(document.analysis->text(), objectAt(params, "position"));
  if (document.language == syntax::Language::Recipe) return json::Array();
  return Completer(*document.analysis, offset).run();
}

}  // namespace drsc::lsp
