#include <fmt/core.h>

#include "frontend/diagnostics/spelling.h"
#include "frontend/driver/importers.h"
#include "frontend/import/csv/incidents.h"
#include "frontend/import/csv/quantities.h"
#include "frontend/source/encoding.h"

namespace drsc::driver {
namespace {

namespace csv = import::csv;

// The left side may hold '=' itself, unless it is one of our words.
std::pair<std::string, std::string> splitPair(const cl::Option& option, llvm::StringRef text,
                                              bool atFirst = false) {
  const auto [left, right] = atFirst ? text.split('=') : text.rsplit('=');
  if (right.empty()) {
    throw UsageError(fmt::format("--{} takes {}, not {}", option.ArgStr.str(),
                                 option.ValueStr.str(), diagnostics::inQuotes(text)));
  }
  return {source::composed(left.trim()), source::composed(right.trim())};
}

class CsvImporter final : public Importer {
 public:
  explicit CsvImporter(cl::SubCommand& owner) : Importer("csv"), owner_(owner) {}

  std::optional<import::Imported> read(Workspace& workspace,
                                       const std::string& path) const override {
    if (fleet_.empty()) throw UsageError("a log does not say who responds: give --problem FLEET");
    const csv::Options options = readOptions();
    auto fleet = loadFleet(workspace, fleet_);
    if (!fleet) return std::nullopt;
    std::vector<std::string_view> types;
    for (const model::Capability& capability : fleet->declarations.capabilities)
      types.push_back(capability.name);
    if (types.empty()) throw UsageError("the fleet declares no capability");
    if (!options.defaultType.empty()) choose("capability", options.defaultType, types);
    for (const auto& mapping : options.types) choose("capability", mapping.second, types);

    const auto file = workspace.load(path);
    return file ? csv::readIncidents(workspace, *file, std::move(*fleet), options) : std::nullopt;
  }

 private:
  csv::Options readOptions() const {
    csv::Options options = {
        .defaultType = source::composed(defaultType_.getValue()),
        .defaultPriority = defaultPriority_.within(1, kNumberLimit),
        .defaultDuration = defaultDuration_.within(0, kNumberLimit),
        .leastDuration = static_cast<Duration>(leastDuration_.within(0, kNumberLimit).value_or(0)),
        .startWithin = startWithin_.within(0, kNumberLimit),
        .spreadSeed = spread_.within(0, kLargestSeed),
        .skipsBadRows = skipsBadRows_};
    for (const std::string& text : columns_) {
      const auto [role, column] = splitPair(columns_, text, true);
      options.columnNames[choose("kind of column", role, csv::kRoleWords)] = column;
    }
    for (const std::string& text : types_) {
      const auto [from, to] = splitPair(types_, text);
      options.types[csv::keyOf(from)] = to;
    }
    for (const std::string& text : priorities_) {
      const auto [from, to] = splitPair(priorities_, text);
      options.priorities[csv::keyOf(from)] =
          static_cast<model::Priority>(parseNumber(priorities_.ArgStr, to, 1, kNumberLimit));
    }
    if (!dateOrder_.empty())
      options.dateOrder = csv::DateOrder(choose("date order", dateOrder_, csv::kDateOrderWords));
    if (!durationUnit_.empty() && !(options.durationUnit = csv::readUnit(durationUnit_))) {
      choose("unit", durationUnit_, model::kUnitWords);
    }
    return options;
  }

  template <class Option>
  Option option(const char* flag, const char* value, const char* help) {
    return Option(llvm::StringRef(flag), cl::value_desc(value), cl::desc(help), cl::sub(owner_),
                  cl::cat(category));
  }
  using Text = cl::opt<std::string>;
  using Texts = cl::list<std::string>;

  cl::SubCommand& owner_;
  Text fleet_ = option<Text>("problem", "FLEET", "A file of declarations, or a standard module");
  Texts columns_ = option<Texts>(
      "column", "KIND=NAME",
      "Name the date, time, latitude, longitude, type, priority, duration or id column");
  Texts types_ =
      option<Texts>("map-type", "TYPE=CAPABILITY", "What a type of the log is in the fleet");
  Texts priorities_ = option<Texts>("map-priority", "WORD=N",
                                    "The priority for a word such as 'high', or for a type");
  Text defaultType_ =
      option<Text>("default-type", "CAPABILITY", "For a type that is missing or unknown");
  Text durationUnit_ = option<Text>("duration-unit", "UNIT", "seconds, minutes, hours or days");
  Text dateOrder_ =
      option<Text>("date-order", "ORDER", "dmy, mdy or ymd, where the dates leave it open");
  cl::opt<bool> skipsBadRows_ =
      option<cl::opt<bool>>("skip-bad-rows", "", "Leave out bad rows, each with a warning");
  NumberOption defaultPriority_{owner_, "default-priority", "N", "For a missing priority",
                                category};
  NumberOption defaultDuration_{owner_, "default-duration", "TIME", "For a missing duration",
                                category};
  NumberOption leastDuration_{owner_, "min-duration", "TIME", "Raise shorter durations to this",
                              category};
  NumberOption startWithin_{owner_, "start-within", "TIME",
                            "How soon work must start (default: two hours)", category};
  NumberOption spread_{owner_, "spread", "SEED", "Draw each time within its band or day", category};
};

}  // namespace

std::unique_ptr<Importer> makeCsvImporter(cl::SubCommand& owner) {
  return std::make_unique<CsvImporter>(owner);
}

}  // namespace drsc::driver
