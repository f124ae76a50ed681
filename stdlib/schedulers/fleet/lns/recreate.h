#pragma once

#include <memory>
#include <vector>

#include "stdlib/schedulers/fleet/lns/packer.h"
#include "stdlib/schedulers/fleet/lns/ruin.h"

namespace drsc::schedulers::lns {

// Fills the room that a ruin has made, by value for time spent, with noise.
class Recreate {
 public:
  // Where the packer does the work.
  struct Habits {
    double forcingRate = 0.2;  // that a simple goal which is to go first does so
    double farRate = 0.1;      // that removed goals try the routes which the ruin has not opened
  };

  Recreate(Solution& solution, Inserter& inserter, Neighbourhood& neighbourhood,
           const Habits& habits, Random& random);

  // `first`, unless it is kNone, is a goal that goes in ahead of all others.
  void run(const Wreck& wreck, Index first);

 private:
  struct Candidate {
    Index goal = 0;
    bool searchesAllVehicles = false;  // that are near it
    std::size_t appraisedAt = 0;       // the count of insertions then, or 0 for an estimate
    double weight = 0;
    double merit = 0;
    Insertion insertion;  // of its only job, if it has one
  };

  // What screening needs of a goal, kept together.
  struct Prospect {
    Index lastJob;
    bool isLocated;
  };

  void pack();
  void placeIfUnserved(Index goal);
  void placePromises();
  void putBack();
  void placeInTurn();
  void findHoles();
  std::span<const Index> sampleUnserved(std::size_t most);
  void screen(std::span<const Index> goals);
  void consider(Index goal, bool searchesAllVehicles);
  void admit(Candidate candidate);
  double meritOf(double cost) const;
  bool isUpToDate(const Candidate& candidate) const;
  bool appraise(Candidate& candidate);
  std::span<const Index> vehiclesFor(const Candidate& candidate) const;

  const Instance& instance_;
  Solution& solution_;
  Inserter& inserter_;
  Neighbourhood& neighbourhood_;
  const Habits habits_;
  Random& random_;
  std::unique_ptr<Packer> packer_;   // if it suits the instance
  std::vector<Prospect> prospects_;  // by goal
  std::vector<Index> queue_;         // of goals
  std::vector<Index> sample_;
  std::vector<double> costs_;
  std::vector<Candidate> candidates_;
  std::vector<Hole> holes_;
  std::vector<std::size_t> changedAt_;  // by vehicle: the count of insertions then
  std::vector<std::uint64_t> consideredIn_;
  std::uint64_t run_ = 0;
  std::size_t version_ = 0;
  const Wreck* wreck_ = nullptr;
  double noise_ = 0;
  bool squaresValue_ = false;
};

}  // namespace drsc::schedulers::lns
