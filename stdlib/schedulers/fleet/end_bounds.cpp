#include "stdlib/schedulers/fleet/end_bounds.h"

// The processor picks a version as the program starts. Both give the same results.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define DRSC_ALSO_FOR_AVX2 [[gnu::target_clones("avx2", "default")]]
#else
#define DRSC_ALSO_FOR_AVX2
#endif

namespace drsc::schedulers {

using namespace fleet;

namespace {

// Unlike std::min and std::max, these take values, which lets a loop be vectorised.
double lesser(double a, double b) { return a < b ? a : b; }
double greater(double a, double b) { return a > b ? a : b; }

}  // namespace

void EndBounds::locate(const View& view, ResourceRef resource, const Location& where, Time from) {
  const std::size_t i = rows_[resource].index;
  const Resource& who = view.resource(resource);
  cell(&Block::x, i) = where.vector[0];
  cell(&Block::y, i) = where.vector[1];
  cell(&Block::z, i) = where.vector[2];
  cell(&Block::free, i) = static_cast<double>(from);
  const bool leaves =
      who.endurance != kForever || (who.goesHome() && (who.hasLimits() || where != who.home));
  cell(&Block::staysUntil, i) = leaves ? static_cast<double>(from) : HUGE_VAL;
  // Its way may lead by stops or by its home, and gain by rounding on each leg.
  if (view.declarations().rounding != model::Rounding::Up && who.hasLimits()) {
    cell(&Block::staysUntil, i) = -HUGE_VAL;
  }
}

// The last row takes its place.
void EndBounds::drop(ResourceRef resource) {
  const std::size_t i = rows_[resource].index;
  if (i == kNoRow) return;
  const std::size_t last = resources_.size() - 1;
  for (const auto column : {&Block::x, &Block::y, &Block::z, &Block::free, &Block::staysUntil,
                            &Block::pace, &Block::resource}) {
    cell(column, i) = cell(column, last);
  }
  blocks_[i / kLanes].type[i % kLanes] = blocks_.back().type[last % kLanes];
  resources_[i] = resources_.back();
  rows_[resources_[i]].index = i;
  rows_[resource].index = kNoRow;

  cell(&Block::free, last) = HUGE_VAL;
  resources_.pop_back();
  if (last % kLanes == 0) blocks_.pop_back();
}

void EndBounds::reset(const View& view, ResourceRef resource) {
  rows_.growTo(view.resources().size());
  const Resource& who = view.resource(resource);
  if (!who.isAvailable()) {
    drop(resource);
    return;
  }
  std::size_t& i = rows_[resource].index;
  if (i == kNoRow) {
    i = resources_.size();
    resources_.push_back(resource);
    if (i % kLanes == 0) blocks_.emplace_back();
    cell(&Block::resource, i) = static_cast<double>(resource.index());
    blocks_.back().type[i % kLanes] = static_cast<std::uint32_t>(who.type.index());
  }
  cell(&Block::pace, i) = view.geography().leastPace(who.mobility);
  locate(view, resource, who.lastStop.location, who.lastStop.time);
  cell(&Block::free, i) = static_cast<double>(view.now());
  if (who.leg || who.running) cell(&Block::staysUntil, i) = -HUGE_VAL;
}

void EndBounds::append(const View& view, ResourceRef resource, TaskRef task, Time end) {
  if (view.task(task).hasLocation()) {
    locate(view, resource, view.task(task).exit, end);
  } else {
    const std::size_t i = rows_[resource].index;
    cell(&Block::free, i) = static_cast<double>(end);
    // It may do that at a stop, or anywhere on its way home.
    const Resource& who = view.resource(resource);
    if (who.hasLimits() || who.goesHome()) cell(&Block::staysUntil, i) = -HUGE_VAL;
  }
}

void EndBounds::noteHomecoming(const View& view, ResourceRef resource) {
  const Resource& who = view.resource(resource);
  const bool isHome = who.leg && who.leg->isErrand && who.leg->arrive <= view.now();
  if (isHome && !who.hasLimits() &&
      cell(&Block::free, rows_[resource].index) < static_cast<double>(view.now())) {
    locate(view, resource, who.home, view.now());
  }
}

DRSC_ALSO_FOR_AVX2 std::size_t EndBounds::workOut(const View& view, TaskRef task) {
  const Task& what = view.task(task);
  const bool isPlain = !what.isAnytime() && what.stretch >= Fraction::one();
  const model::Capability& capability = view.declarations().capabilities[what.type];
  if (workByType_.empty()) workByType_.assign(view.declarations().resourceTypes.size(), HUGE_VAL);
  for (const model::ResourceTypeId type : capability.resourceTypes) {
    workByType_[type.index()] =
        isPlain ? static_cast<double>(capability.workOn(type, *what.work)) : 0;
  }

  // Rounding takes less than this off a time.
  const double cut = view.declarations().rounding == model::Rounding::Up ? 1e-6 : 1;
  // A network's pace holds for chords, which on earth are shorter than a route's arcs.
  const bool countsRoute =
      isPlain && what.length.distance > 0 && view.declarations().networks.size() == 0;
  const double length = countsRoute ? what.length.distance / view.geography().chordUnit() : 0;
  const double approach = what.hasLocation() ? 1 : 0;
  const auto now = static_cast<double>(view.now());
  const auto opens = static_cast<double>(what.window.from);
  const double x = what.entry.vector[0];
  const double y = what.entry.vector[1];
  const double z = what.entry.vector[2];

  Lanes least = kInfinite;
  Lanes rowOfLeast{};
  Lanes row = {0, 1, 2, 3};
  const double* const workByType = workByType_.data();
  for (Block& at : blocks_) {
    const Lanes work = {workByType[at.type[0]], workByType[at.type[1]], workByType[at.type[2]],
                        workByType[at.type[3]]};
#pragma omp simd
    for (std::size_t i = 0; i < kLanes; ++i) {
      const double chord = std::sqrt((at.x[i] - x) * (at.x[i] - x) + (at.y[i] - y) * (at.y[i] - y) +
                                     (at.z[i] - z) * (at.z[i] - z));
      const double free = greater(now, at.free[i]);
      // One that has left is no nearer than if it had come straight here, but for rounding that
      // leg.
      const double setsOut = free <= at.staysUntil[i] ? free : at.staysUntil[i] - cut;
      const double start =
          greater(setsOut + chord * at.pace[i] * approach - cut, greater(free, opens));
      const double bound = work[i] + (start + greater(length * at.pace[i] - cut, 0));
      at.bound[i] = bound;
      rowOfLeast[i] = greater(rowOfLeast[i], bound < least[i] ? row[i] : 0);
      least[i] = lesser(least[i], bound);
      row[i] += kLanes;
    }
  }
  for (const model::ResourceTypeId type : capability.resourceTypes)
    workByType_[type.index()] = HUGE_VAL;

  const double leastOfAll = lesser(lesser(least[0], least[1]), lesser(least[2], least[3]));
#pragma omp simd
  for (std::size_t i = 0; i < kLanes; ++i)
    row[i] = least[i] > leastOfAll ? HUGE_VAL : rowOfLeast[i];
  return static_cast<std::uint32_t>(lesser(lesser(row[0], row[1]), lesser(row[2], row[3])));
}

DRSC_ALSO_FOR_AVX2 std::size_t EndBounds::countUpTo(Time end, ResourceRef resource) const {
  const auto limit = static_cast<double>(end);
  const auto last = static_cast<double>(resource.index());
  std::array<std::size_t, kLanes> counts{};
  for (const Block& at : blocks_) {
#pragma omp simd
    for (std::size_t i = 0; i < kLanes; ++i)
      counts[i] += at.bound[i] <= (at.resource[i] <= last ? limit : limit - 1) ? 1 : 0;
  }
  return counts[0] + counts[1] + counts[2] + counts[3];
}

}  // namespace drsc::schedulers
