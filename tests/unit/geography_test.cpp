#include "runtime/model/geography.h"

#include <GeographicLib/Geodesic.hpp>
#include <catch2/catch.hpp>

#include "runtime/model/fraction.h"
#include "stdlib/support/random.h"

namespace drsc::model {
namespace {

Location at(const Geography& geography, double x, double y) {
  return geography.locate({{x, y}, {}});
}

Duration timeOnPlane(Rounding rounding, double distance, double speed) {
  return Geography({.space = Space::Plane, .rounding = rounding}).timeToCover(distance, speed);
}

}  // namespace

TEST_CASE("great circles agree with GeographicLib") {
  const Geography earth({});
  const GeographicLib::Geodesic sphere(Geography::kEarthRadiusKm, 0);
  Random random(1);
  for (int i = 0; i < 2000; ++i) {
    const Point a = {random.unit() * 180 - 90, random.unit() * 360 - 180};
    Point b = {random.unit() * 180 - 90, random.unit() * 360 - 180};
    if (i % 4 == 0) b = {a.x * 0.99999, a.y * 0.99999};
    if (i % 4 == 1) b = {-a.x * 0.9999, a.y - std::copysign(180, a.y)};
    double distance = 0;
    double azimuth = 0;
    double arrivalAzimuth = 0;
    sphere.Inverse(a.x, a.y, b.x, b.y, distance, azimuth, arrivalAzimuth);
    REQUIRE(earth.distance(at(earth, a.x, a.y), at(earth, b.x, b.y)) ==
            Approx(distance).epsilon(0).margin(1e-9));

    const double share = random.unit();
    Point expected;
    sphere.Direct(a.x, a.y, azimuth, share * distance, expected.x, expected.y);
    const Location found = earth.between(at(earth, a.x, a.y), at(earth, b.x, b.y), share);
    REQUIRE(earth.distance(found, at(earth, expected.x, expected.y)) < 1e-4);
  }
}

TEST_CASE("the short cut to a travel time never changes it") {
  const Rounding rounding = GENERATE(Rounding::Up, Rounding::Nearest, Rounding::Down);
  const Geography earth({.unit = Unit::Seconds, .rounding = rounding});
  Random random(2);
  for (int i = 0; i < 30'000; ++i) {
    const double reach = std::pow(10, random.unit() * 6 - 4.3);
    const Point point = {random.unit() * 80 - 40, random.unit() * 200 - 100};
    const Location a = at(earth, point.x, point.y);
    const Location b = at(earth, point.x + reach * random.unit(), point.y + reach * random.unit());
    const double distance = earth.distance(a, b);
    // Every other speed puts the time on the very edge between two answers.
    double speed = 1 + 900 * random.unit();
    const double edge = std::ceil(7200 * distance / speed) / 2 + (i % 4 == 0 ? 1e-9 : -1e-9);
    if (i % 2 == 0) speed = 3600 * distance / edge;
    REQUIRE(earth.travelTime(a, b, speed) == earth.timeToCover(distance, speed));
  }
}

TEST_CASE("there is a way between antipodes") {
  const Geography earth({});
  const Location from = at(earth, 10, 20);
  const Location to = at(earth, -10, -160);
  const Location quarter = earth.between(from, to, 0.25);
  CHECK(earth.distance(from, quarter) == Approx(earth.distance(from, to) / 4));
  CHECK(earth.distance(quarter, to) == Approx(earth.distance(from, to) * 3 / 4));
}

TEST_CASE("rounding ignores noise") {
  CHECK(timeOnPlane(Rounding::Up, 0.3 + 0.6, 0.3) == 3);
  CHECK(timeOnPlane(Rounding::Up, 0.1 + 0.2, 0.1) == 3);
  CHECK(timeOnPlane(Rounding::Up, 3.00000001, 1) == 4);
  CHECK(timeOnPlane(Rounding::Down, 0.3, 0.1) == 3);
  CHECK(timeOnPlane(Rounding::Down, 2.99999999, 1) == 2);
  CHECK(timeOnPlane(Rounding::Nearest, 0.35, 0.1) == 4);
  CHECK(timeOnPlane(Rounding::Nearest, 3.49999999, 1) == 3);
  CHECK(timeOnPlane(Rounding::Up, 1e12, 1e-300) == kTooLong);
}

TEST_CASE("speed is per hour on earth, and per unit on a plane") {
  CHECK(Geography({.unit = Unit::Seconds}).timeToCover(100, 50) == 7200);
  CHECK(Geography({.unit = Unit::Minutes}).timeToCover(100, 50) == 120);
  CHECK(Geography({.unit = Unit::Hours}).timeToCover(100, 50) == 2);
  CHECK(Geography({.unit = Unit::Seconds, .space = Space::Plane}).timeToCover(100, 50) == 2);
}

TEST_CASE("a travel time holds both ways, unless the other way is given") {
  const PlaceId a(0);
  const PlaceId b(1);
  const PlaceId c(2);
  const Geography geography({.travels = {{a, b, 5}, {b, a, 7}, {b, c, 9}}});
  CHECK(geography.fixedTime({{}, a}, {{}, b}) == 5);
  CHECK(geography.fixedTime({{}, b}, {{}, a}) == 7);
  CHECK(geography.fixedTime({{}, c}, {{}, b}) == 9);
  CHECK_FALSE(geography.fixedTime({{}, a}, {{}, c}));
}

TEST_CASE("a route is rounded once") {
  const Geography plane({.space = Space::Plane});
  const std::vector<Waypoint> route = {{{0, 0}, {}}, {{1, 1}, {}}, {{2, 0}, {}}};
  CHECK(plane.routeTime(plane.measure(route), 1) == 3);
}

TEST_CASE("fractions are exact") {
  CHECK(Fraction{70'000}.of(100) == 7);
  CHECK(Fraction{1}.of(1) == 1);
  CHECK(Fraction{999'999}.of(kNumberLimit) == 999'999'000'000);
  CHECK(Fraction{kNumberLimit}.of(kTooLong) == kTooLong);
  CHECK(Fraction{-125'000}.asPercent() == "-12.5%");
  CHECK(Fraction{10'000'000}.asDecimal() == "10");
  CHECK(Fraction{}.asPercent() == "0%");
}

}  // namespace drsc::model
