#pragma once

#include <optional>

#include "runtime/project/scheduler.h"

// For the schedulers that start nothing earlier than planned: right-shift and robust.
namespace drsc::schedulers::rcpsp {

// The expected end of a long overrun moves in growing steps. A shift that such a guess alone has
// caused must not bind, or what waits would idle after the real end.
class Guesses {
 public:
  // Call it first in every call. It gives each waiting activity the start and the interval that it
  // had before any guess that the plan in force rests on.
  void takeBack(const project::View& view, project::Plan& plan);

 private:
  struct Firm {
    Time start = kNoTime;
    std::optional<Window> interval;
  };

  bool hasGuessed_ = false;  // in the plan in force
  Table<model::ActivityId, Firm> firm_;
};

}  // namespace drsc::schedulers::rcpsp
