#pragma once

#include <set>

#include "frontend/import/csv/incidents.h"

// From the cells of an incident log to incidents.
namespace drsc::import::csv {

struct Incident {
  Date date;  // its clock is set
  source::Span dateSpan;
  model::Point point;
  model::TaskTypeId type;
  model::Priority priority = 1;
  std::optional<Duration> work;
  std::string id;
};

// Makes sense of the cells of one row after another, and notes each assumption once.
class RowReader {
 public:
  RowReader(Workspace& workspace, const Layout& layout, const model::Declarations& fleet,
            const Options& options);

  // Nothing, after a diagnostic, for a bad row.
  std::optional<Incident> read(const Row& row);

  void reportBadRow(source::Span span, const std::string& why, const std::string& help = {});
  void assume(source::Span span, const std::string& what, const std::string& help);

  std::vector<std::string> assumptions;

 private:
  struct BadRow {};

  const std::string& cell(Role role) const;
  source::Span spanOf(Role role) const;
  [[noreturn]] void refuse(Role role, const std::string& why, const std::string& help = {});
  [[noreturn]] void refuseValue(Role role, const std::string& help);

  Date readWhen();
  double readCoordinate(Role role);
  model::TaskTypeId readType();
  std::optional<model::TaskTypeId> guessType(const std::string& written);
  model::Priority readPriority(model::TaskTypeId type);
  std::optional<Duration> readWork();
  std::int64_t durationUnit();

  Workspace& workspace_;
  const Layout& layout_;
  const model::Declarations& fleet_;
  const Options& options_;
  const Row* row_ = nullptr;
  std::map<std::string, model::TaskTypeId> types_;
  std::set<std::pair<Role, std::string>> unknownValues_;
  std::set<std::string> assumed_;
};

}  // namespace drsc::import::csv
