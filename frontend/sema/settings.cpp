#include "frontend/sema/settings.h"

#include <fmt/format.h>

#include <map>

#include "frontend/import/csv/dates.h"
#include "runtime/model/calendar.h"

namespace drsc::sema {
namespace {

class Settings {
 public:
  explicit Settings(Context& context) : context_(context) {}

  void apply(const ast::Setting& setting) {
    model::Declarations& declared = context_.problem.declarations;
    switch (setting.key) {
      case ast::Setting::Key::Unit:
        unitIsInDoubt |= !choose(setting, "unit", model::kUnitWords, declared.unit);
        break;
      case ast::Setting::Key::Space:
        context_.spaceIsInDoubt |= !choose(setting, "space", model::kSpaceWords, declared.space);
        break;
      case ast::Setting::Key::Rounding:
        choose(setting, "rounding", model::kRoundingWords, declared.rounding);
        break;
      case ast::Setting::Key::Epoch: setEpoch(setting); break;
      case ast::Setting::Key::Objective:
        if (!choose(setting, "objective", model::kObjectiveWords, declared.objective))
          context_.lostNames.insert("quality");
    }
  }

  bool unitIsInDoubt = false;

 private:
  void setEpoch(const ast::Setting& setting) {
    const ast::Name& value = setting.value;
    const auto date = import::csv::readDate(value.text);
    const auto day = date ? date->readings.back() : std::nullopt;
    double number = 0;  // a spreadsheet's count of days is a date in a table, but not here
    const bool isSerial = !llvm::StringRef(value.text).getAsDouble(number) && number < 1e7;
    if (!day || date->readings.front() != day || isSerial) {
      context_
          .report(Code::BadSetting, value.span,
                  fmt::format("the epoch must be a date, not {}", inQuotes(value.text)))
          .help(R"(write the year, the month and the day, as in "2026-01-05")");
    } else if (date->clock && date->clock->to != 0) {
      context_.report(Code::BadSetting, value.span, "the epoch is a date, with no time of day")
          .help("time 0 is its midnight; to begin later, write the horizon as in (06:00, 18:00)");
    } else if (isFirstOrSame(setting, "epoch", model::isoDate(*day))) {
      context_.problem.declarations.epoch = day;
    }
  }

  // Saying the same again is harmless, as when a file and its import both do.
  bool isFirstOrSame(const ast::Setting& setting, std::string_view key, std::string_view word) {
    const auto [first, isNew] = given_.try_emplace(setting.key, word, setting.value.span);
    if (isNew || first->second.first == word) return true;
    context_.reportRepeated(setting.value.span, first->second.second,
                            fmt::format("the {} is already set to {}", key, first->second.first));
    return false;
  }

  template <class Choice>
  bool choose(const ast::Setting& setting, std::string_view key,
              std::span<const std::string_view> words, Choice& choice) {
    const ast::Name& value = setting.value;
    const auto word = std::find(words.begin(), words.end(), llvm::StringRef(value.text).lower());
    if (word == words.end()) {
      Diagnostic& error =
          context_.report(Code::BadSetting, value.span,
                          fmt::format("the {} must be one of {}, not {}", key,
                                      fmt::join(words, ", "), inQuotes(value.text)));
      diagnostics::Speller speller(value.text);
      for (const std::string_view each : words) speller.offer(each);
      speller.suggest(error, value.span);
      return false;
    }
    if (!isFirstOrSame(setting, key, *word)) return false;
    choice = static_cast<Choice>(word - words.begin());
    return true;
  }

  Context& context_;
  std::map<ast::Setting::Key, std::pair<std::string, Span>> given_;
};

}  // namespace

void applySettings(Context& context, std::span<const ast::Statement> declarations) {
  Settings settings(context);
  context.spaceIsInDoubt |= context.importFailed || context.lostNames.contains("plane");
  for (const ast::Statement& statement : declarations) {
    if (const auto* setting = std::get_if<ast::Setting>(&statement.node)) settings.apply(*setting);
  }
  context.numbers.unit = context.problem.declarations.unit;
  if (settings.unitIsInDoubt || context.importFailed || context.lostNames.contains("seconds") ||
      context.lostNames.contains("hours"))
    context.numbers.unit.reset();
}

}  // namespace drsc::sema
