#include "frontend/import/csv/incidents.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/diagnostics/spelling.h"
#include "frontend/import/csv/row_reader.h"
#include "frontend/source/files.h"
#include "stdlib/support/random.h"

namespace drsc::import::csv {
namespace {

using diagnostics::Code;
using diagnostics::inQuotes;

constexpr std::int64_t kUsualSecondsToStart = 7200;

class IncidentLog {
 public:
  IncidentLog(Workspace& workspace, source::FileId file, model::FleetProblem fleet,
              const Options& options)
      : workspace_(workspace),
        file_(file),
        options_(options),
        problem_(std::move(fleet)),
        layout_(findLayout(workspace, file, options.columnNames,
                           problem_.declarations.space == model::Space::Plane)),
        reader_(workspace, layout_, problem_.declarations, options) {}

  std::optional<Imported> read() {
    readRows(workspace_.sources, file_, layout_.separator, [this](const Row& row) {
      if (row.span.begin > layout_.header.span.begin) take(row);
      return true;
    });
    const std::size_t order = settleDateOrder();
    std::erase_if(incidents_, [&](const Incident& incident) {
      if (incident.date.readings[order]) return false;
      reader_.reportBadRow(incident.dateSpan,
                           fmt::format("this is no date in the order {}", kDateOrderWords[order]));
      return true;
    });
    if (incidents_.empty() && !workspace_.hasErrors()) {
      workspace_.report(Code::BadTable, layout_.header.span,
                        "there is no incident below this header");
    }
    if (workspace_.hasErrors()) return std::nullopt;
    const std::string comment = addMissions(order);
    return Imported{std::move(problem_), comment};
  }

 private:
  void take(const Row& row) {
    if (row.hasBrokenQuote) {
      workspace_
          .report(Code::BadTable, row.span, "a quote in this row is not closed where its cell ends")
          .help("put the whole cell in quotes, and double each quote within it");
      throw diagnostics::Abandoned();
    }
    if (row.cells == layout_.header.cells) {
      workspace_.report(Code::SkippedRow, row.span, "this row repeats the header, and is left out");
      return;
    }
    ++rows_;
    if (row.cells.size() > layout_.header.cells.size()) {
      reader_.reportBadRow(
          row.span,
          fmt::format("this row has {} cells, and the header {}", row.cells.size(),
                      layout_.header.cells.size()),
          "a cell that holds the separator, such as a decimal comma, needs quotes");
      return;
    }
    std::optional<Incident> incident = reader_.read(row);
    if (!incident) return;
    if (incident->id.empty()) incident->id = std::to_string(rows_);
    if (!ids_.insert(incident->id).second) {
      reader_.reportBadRow(row.span,
                           fmt::format("the id {} is used twice", inQuotes(incident->id)));
      return;
    }
    constexpr std::size_t kBytesPerMission = 180;
    bytes_ += kBytesPerMission + 4 * incident->id.size() +
              2 * problem_.declarations.capabilities[incident->type].name.size();
    if (bytes_ > source::kLargestFile) {
      workspace_.report(Code::FileTooLarge, row.span,
                        "from this row on, the scenario could pass the limit of 256 MiB");
      throw diagnostics::Abandoned();
    }
    incidents_.push_back(std::move(*incident));
  }

  // One order must fit every date, and no other may fit with another meaning.
  std::size_t settleDateOrder() {
    if (options_.dateOrder) return static_cast<std::size_t>(*options_.dateOrder);
    std::vector<std::size_t> orders = {0, 1, 2};
    const Incident* decisive = nullptr;
    for (const Incident& incident : incidents_) {
      if (std::erase_if(orders,
                        [&](std::size_t order) { return !incident.date.readings[order]; }) == 0)
        continue;
      if (orders.empty()) {
        workspace_
            .report(Code::AmbiguousDate, incident.dateSpan,
                    "this date is in another order than an earlier one")
            .note(decisive->dateSpan, "the earlier one")
            .help("mend one of them, or give --date-order dmy, mdy or ymd");
        throw diagnostics::Abandoned();
      }
      decisive = &incident;
    }
    for (const Incident& incident : incidents_) {
      const auto& days = incident.date.readings;
      for (const std::size_t other : orders) {
        if (days[other] == days[orders.front()]) continue;
        workspace_
            .report(Code::AmbiguousDate, incident.dateSpan,
                    fmt::format("this date may be {} or {}, and no row settles it",
                                isoDate(*days[orders.front()]), isoDate(*days[other])))
            .help(fmt::format("give --date-order {} or --date-order {}",
                              kDateOrderWords[orders.front()], kDateOrderWords[other]));
        throw diagnostics::Abandoned();
      }
    }
    return orders.front();
  }

  // Returns the scenario's comment.
  std::string addMissions(std::size_t order) {
    const std::int64_t unit = secondsIn(problem_.declarations.unit);
    const Duration startWithin = options_.startWithin.value_or(kUsualSecondsToStart / unit);
    const std::string deadline = fmt::format("work must start within {} {} of its incident",
                                             startWithin, wordFor(problem_.declarations.unit));
    if (!options_.startWithin)
      reader_.assume(layout_.header.span, deadline, "say otherwise with --start-within");

    Random random(options_.spreadSeed.value_or(0));
    std::vector<std::pair<std::int64_t, const Incident*>> moments;
    for (const Incident& incident : incidents_) {
      const Clock clock = *incident.date.clock;
      moments.emplace_back(
          *incident.date.readings[order] * kSecondsPerDay +
              (options_.spreadSeed ? random.between(clock.from, clock.to) : clock.from),
          &incident);
    }
    std::sort(moments.begin(), moments.end());
    const auto dayOf = [](std::int64_t seconds) {
      return (seconds - (seconds < 0 ? kSecondsPerDay - 1 : 0)) / kSecondsPerDay;
    };
    const bool isDated = layout_.column(Role::Date) || !readsAsOffsets();
    const std::int64_t firstDay = isDated ? dayOf(moments.front().first) : 0;
    problem_.horizon = {0, (dayOf(moments.back().first) + 1 - firstDay) * kSecondsPerDay / unit};
    for (const auto& [seconds, incident] : moments) {
      addMission(*incident, std::max<std::int64_t>(seconds - firstDay * kSecondsPerDay, 0) / unit,
                 startWithin);
    }

    std::string comment = fmt::format("{} of {} rows are missions.", incidents_.size(), rows_);
    if (isDated)
      comment += fmt::format(" Time 0 is the midnight that begins {}.", isoDate(firstDay));
    for (const std::string& assumption : reader_.assumptions)
      comment += "\nAssumed: " + assumption + ".";
    return comment;
  }

  bool readsAsOffsets() const {
    return incidents_.front().date.readings == Date{{0, 0, 0}}.readings;
  }

  void addMission(const Incident& incident, Time time, Duration startWithin) {
    const model::Capability& capability = problem_.declarations.capabilities[incident.type];
    const model::Work work = {.forAll = incident.work};
    Duration longest = 0;
    for (const model::ResourceTypeId type : capability.resourceTypes) {
      longest = std::max(longest, capability.workOn(type, work));
    }
    const model::TaskId task =
        problem_.tasks.add({.name = "task-" + incident.id,
                            .type = incident.type,
                            .window = {0, std::min(startWithin + longest, kNumberLimit)},
                            .route = {{incident.point, {}}},
                            .work = work});
    const model::MissionId mission = problem_.missions.add(
        {"incident-" + incident.id, incident.priority, {{0, model::CreateTask{task}}}});
    problem_.events.push_back({time, model::CreateMission{mission}});
  }

  Workspace& workspace_;
  source::FileId file_;
  const Options& options_;
  model::FleetProblem problem_;
  Layout layout_;
  RowReader reader_;
  std::vector<Incident> incidents_;
  std::set<std::string> ids_;
  std::size_t rows_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

std::optional<Imported> readIncidents(Workspace& workspace, source::FileId file,
                                      model::FleetProblem fleet, const Options& options) {
  try {
    return IncidentLog(workspace, file, std::move(fleet), options).read();
  } catch (const diagnostics::Abandoned&) {
    return std::nullopt;
  }
}

}  // namespace drsc::import::csv
