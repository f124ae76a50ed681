#pragma once

#include <span>
#include <vector>

#include "stdlib/schedulers/fleet/lns/vocabulary.h"
#include "stdlib/support/random.h"

namespace drsc::schedulers::lns {

// In a large fleet, the few vehicles that are worth asking about a job. Jobs are put in an order
// that keeps neighbours in space and time together, which needs no table of pairs.
class Neighbourhood {
 public:
  static constexpr std::size_t kMostAround = 128;
  // How many vehicles are asked about each job.
  static constexpr std::size_t kNarrow = 12;
  static constexpr std::size_t kWide = 40;

  Neighbourhood(const Solution& solution, Random& random);

  // If not, every vehicle is near every job.
  bool isSelective() const { return !order_.empty(); }
  const std::vector<Index>& allVehicles() const { return allVehicles_; }

  // `also`, those that serve the neighbours of the goal's jobs, and some at random. Valid until
  // the next call.
  std::span<const Index> vehiclesFor(Index goal, std::span<const Index> also = {},
                                     std::size_t width = kNarrow);
  // The job and those around it. Only if selective.
  std::span<const Index> jobsAround(Index job) const;

 private:
  void addVehiclesFor(Index job, std::size_t width);
  void add(Index vehicle);

  const Solution& solution_;
  Random& random_;
  std::vector<Index> allVehicles_;
  std::vector<Index> order_;
  std::vector<Index> placeInOrder_;
  std::vector<Index> chosen_;
  std::vector<std::uint8_t> isChosen_;
};

}  // namespace drsc::schedulers::lns
