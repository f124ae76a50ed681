#pragma once

#include <algorithm>

#include "stdlib/schedulers/fleet/routing/rules/rule.h"

namespace drsc::schedulers::routing {

// A resource that `returns` is at its base by the horizon's end.
class WayHome : public Rule {
 public:
  static bool binds(const fleet::Resource& resource) { return resource.returns; }
  WayHome(const fleet::View& view, fleet::ResourceRef resource)
      : view_(&view), resource_(resource) {}

  void close(Ending& ending) const {
    ending = {&view_->resource(resource_).home, std::min(ending.by, view_->horizon().to)};
  }
  bool allowsLast(const fleet::Cursor& after) const { return view_->getsHome(after, resource_); }

 private:
  const fleet::View* view_;
  fleet::ResourceRef resource_;
};

}  // namespace drsc::schedulers::routing
