#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "frontend/source/sources.h"

// One statement as it was written. Nothing is resolved or evaluated yet.
namespace drsc::ast {

using source::Span;

struct Name {
  std::string text;
  Span span;
};

struct Number {
  enum class Form : std::uint8_t { Plain, WithUnits, Clock, Parameter };  // 90, 1h30min, 01:30, $x

  std::string digits;  // without sign or percent; empty for `inf`; the name of a parameter
  bool isNegative = false;
  bool isPercent = false;
  Form form = Form::Plain;
  Span span;

  bool isInfinite() const { return digits.empty() && form == Form::Plain; }
};

struct Pair {
  Number first;
  Number second;
  Span span;
};

using Location = std::variant<Pair, Name>;

using Amount = std::pair<Name, Number>;

enum class Kind : std::uint8_t { Fleet, Project, Investment };

struct Work {
  std::optional<Number> forAll;
  std::vector<Amount> perType;
};

// Of a task, or of a capability as its tasks' default.
struct Attribute {
  struct Route {
    std::vector<Location> locations;
  };
  struct After {
    std::vector<Name> tasks;
  };
  struct Effort {
    Number amount;
  };
  struct Due {
    Number time;
  };
  struct Uninterruptible {};
  struct Load {
    Number amount;
  };
  struct Stage {
    Location to;
    Work work;
  };
  struct With {
    Name task;
  };

  Span keyword;
  std::variant<Route, Work, After, Effort, Due, Uninterruptible, Load, Stage, With> value;
};

struct Import {
  Name target;
  bool isFile = false;
};
struct Setting {
  enum class Key : std::uint8_t { Unit, Space, Rounding, Objective, Epoch };
  Key key = Key::Unit;
  Name value;
};
struct Let {
  Name name;
  Number value;
};
struct Capability {
  Name taskType;
  std::vector<Name> resourceTypes;
  std::vector<Attribute> attributes;
};
struct Place {
  bool isBase = false;
  Name name;
  Pair point;
};
struct Resource {
  struct Option {
    enum class Key : std::uint8_t {
      Count,
      Skill,
      Returns,
      Stationed,
      Shift,
      Every,
      Overtime,
      Turnout,
      Endurance,
      Capacity,
      Turnaround,
      At,
      On
    };

    Key key = Key::Count;
    Span keyword;
    std::vector<Pair> spans;  // for Shift
    std::vector<Name> names;  // for At, and one for On
    Number number;            // for the rest that take a value
  };

  // The first, if it is given.
  const Option* find(Option::Key key) const {
    for (const Option& option : options) {
      if (option.key == key) return &option;
    }
    return nullptr;
  }

  Name type;
  Name name;
  Name base;
  Number speed;
  std::vector<Option> options;
  Span span;
};
struct Travel {
  Name from;
  Name to;
  Number time;
};
struct Network {
  Name name;
  Name path;
};
struct Pool {
  Name name;
  Number capacity;
};
struct Budget {
  Number amount;
};
struct Header {
  Kind kind = Kind::Fleet;
  Pair horizon;
};

struct AddResource {
  Resource resource;
};
struct RemoveMission {
  Name mission;
};
struct RemoveResource {
  Name resource;
};
struct DisableResource {
  Name resource;
  Number duration;
};
struct RemoveTask {
  Name task;
};
struct DelayTask {
  Name task;
  Number by;
};
struct ChangePriority {
  Number priority;
};
struct ChangeDuration {
  Name task;
  Number by;
};
struct Precedence {
  Name before;
  bool fromEnd = false;
  Name after;
  Number least;
  std::optional<Number> most;
};

struct Activity {
  struct Attribute {
    enum class Key : std::uint8_t {
      Uses,
      After,
      Release,
      Deadline,
      Cost,
      Profit,
      Range,
      Takes,
      Resumable,
      Uninterruptible
    };

    Key key = Key::Uses;
    Span keyword;
    std::vector<Amount> amounts;  // for Uses
    std::vector<Name> names;      // for After
    Number number;                // for those that take one
    Pair pair;                    // for Range
  };

  Name name;
  std::optional<Number> duration;
  std::vector<Attribute> attributes;
};
struct Job {
  Name name;
  std::vector<Name> activities;
  std::vector<Pair> spans;
};
struct ChangeCapacity {
  Name pool;
  Number by;
  Pair during;
};
struct RemovePrecedence {
  Name before;
  bool fromEnd = false;
  Name after;
};

struct Statement;

struct Bodies {
  std::vector<Statement> events;
  std::vector<Statement> precedences;
  bool isIncomplete = false;  // some of `events` was lost to a syntax error
};

struct Mission {
  struct Flag {
    bool isOffered = false;  // or else required
    Span keyword;
  };

  Name name;
  Number priority;
  std::vector<Flag> flags;
  Bodies bodies;
};

struct Repeat {
  Number count;
  Number period;
  Bodies bodies;
};

struct Task {
  Pair window;  // if it is left out, (0, inf) at the place of the keyword
  Name type;
  Name name;
  std::vector<Attribute> attributes;
  Bodies bodies;
};

// A statement whose syntax error has been reported.
struct Broken {
  bool mayBeHeader = false;
  std::optional<Kind> header;  // if its keyword says so
  bool isImport = false;
};

struct Statement {
  std::optional<Number> time;
  Span keyword;
  Span whole;
  Span head;  // up to its body
  std::variant<Broken, Import, Setting, Capability, Place, Resource, Travel, Header, Mission,
               AddResource, RemoveMission, RemoveResource, DisableResource, Task, RemoveTask,
               DelayTask, ChangePriority, ChangeDuration, Precedence, Pool, Budget, Activity, Job,
               ChangeCapacity, RemovePrecedence, Let, Repeat, Network>
      node;

  template <class... Nodes>
  bool is() const {
    return (std::holds_alternative<Nodes>(node) || ...);
  }
  bool isDeclaration() const {
    return is<Import, Setting, Let, Capability, Place, Resource, Travel, Network, Pool, Budget>();
  }
  bool isRegularEvent() const {
    return is<Mission, AddResource, RemoveMission, RemoveResource, DisableResource>();
  }
  Span timeSpan() const { return time ? time->span : keyword; }
};

}  // namespace drsc::ast
