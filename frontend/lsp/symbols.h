#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "frontend/syntax/ast.h"

namespace drsc::lsp {

enum class Namespace : std::uint8_t {
  Activity,
  Place,
  Resource,
  TaskType,
  ResourceType,
  Pool,
  Job
};

struct Occurrence {
  Namespace space;
  bool isDefinition = false;
  ast::Name name;
};

struct OutlineEntry {
  enum class Kind : std::uint8_t {
    Capability,
    Base,
    Place,
    Resource,
    Mission,
    Task,
    Pool,
    Job,
    Activity
  };

  Kind kind;
  ast::Name name;
  source::Span whole;
  std::vector<OutlineEntry> children;
};

// The names in a file and in what it imports.
struct Symbols {
  void add(const ast::Statement& statement);

  const Occurrence* at(source::FileId file, std::size_t offset) const;
  // A resource type has no declaration, so its first mention stands in.
  const Occurrence* definitionOf(Namespace space, const std::string& name) const;

  std::vector<Occurrence> occurrences;
  std::vector<OutlineEntry> outline;
};

}  // namespace drsc::lsp
