#pragma once

#include <vector>

#include "frontend/sema/context.h"

// Checks that a fleet's top-level events name only what exists at their time.
namespace drsc::sema {

// Rule 2: takes the regular events in file order, and at the end judges them in firing order.
class Timeline {
 public:
  explicit Timeline(Context& context) : context_(context) {}

  void add(const ast::Statement& statement);
  void finish();

 private:
  struct Origin {
    Span span;  // of the time, or of the keyword if no time is written
    bool hasTime = false;
    bool isValid = false;  // whether the time is
  };
  // An event that names something, which may be defined further down.
  struct Reference {
    std::size_t event = 0;
    ast::Name name;
    Copy copy;
  };
  // The events that began and ended the life of a mission or a resource, and last disabled it.
  struct Life {
    std::optional<std::size_t> birth;
    std::optional<std::size_t> removal;
    std::optional<std::size_t> breakdown;
  };

  void addResources(const ast::Resource& written, model::RegularEvent event, Origin origin);
  std::optional<model::ResourceId> findResource(const ast::Name& name);
  // Says so, if the name of a repeated mission lacks its number.
  bool namesNoCopy(const ast::Name& name);
  void judge(Reference& reference);
  bool exists(const Reference& reference, const Life& life, const char* what);
  void judgeBreakdown(const Reference& reference, Life& life);
  void suggestTime(Diagnostic& error, std::size_t event, const char* bound, Time time) const;
  bool firesBefore(std::size_t a, std::size_t b) const;
  Time timeAt(std::size_t event) const { return context_.problem.events[event].time; }

  Context& context_;
  std::vector<Origin> origins_;
  std::vector<Reference> references_;
  Table<model::MissionId, Life> missions_;
  Table<model::ResourceId, Life> resources_;
};

}  // namespace drsc::sema
