#pragma once

#include "stdlib/schedulers/project/list_scheduler.h"
#include "stdlib/support/random.h"

// The search that gives the constraint solver a good schedule to beat.
namespace drsc::schedulers::rcpsp {

// A genetic search over orders of tasks. Each child is scheduled, then packed to the right and back
// to the left. It is quick where lags point forwards, and proves nothing.
class Population {
 public:
  Population(const Instance& instance, Budget& budget, Random& random);

  // Adds the schedule that this order leads to, if there is one.
  void offer(const Order& order);
  // Until that share of the budget is used, the makespan is down to `bound`, or it has tried so
  // many orders.
  void evolve(double until, Time bound, std::size_t mostOrders = -1);

  // Null if nothing has been found.
  const Starts* best() const { return members_.empty() ? nullptr : &members_.front().starts; }

 private:
  struct Member {
    Time makespan = 0;
    Starts starts;
    Order order;
  };

  void pack(Starts& starts);
  Order drawOrder();
  Order breed();
  void mutate(Order& order);

  const Instance& instance_;
  Instance mirror_;
  Budget& budget_;
  Random& random_;
  ListScheduler forwards_;
  ListScheduler backwards_;
  std::vector<Member> members_;  // the best first
};

}  // namespace drsc::schedulers::rcpsp
