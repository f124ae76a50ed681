#include "runtime/report/fleet/kml.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/JSON.h>

#include <chrono>
#include <cmath>

#include "runtime/report/fleet/reasons.h"
#include "runtime/report/fleet/track.h"
#include "runtime/report/html/page.h"

namespace drsc::report {
namespace {

namespace chrono = std::chrono;

// Okabe and Ito's palette, as aabbggrr.
constexpr std::array<std::string_view, 6> kColours = {"ffb27200", "ff009fe6", "ff739e00",
                                                      "ffa779cc", "ffe9b456", "ff42e4f0"};

class KmlWriter {
 public:
  KmlWriter(const History& history, std::int64_t epoch, llvm::raw_ostream& out)
      : history_(history),
        problem_(history.problem),
        geography_(problem_.declarations),
        epoch_(epoch),
        out_(out) {}

  bool fitsCalendar() const {
    constexpr double kYear1 = -62'135'596'800;
    constexpr double kYear10000 = 253'402'300'800;
    return secondsAt(static_cast<double>(problem_.horizon.from)) >= kYear1 &&
           secondsAt(static_cast<double>(problem_.horizon.to)) < kYear10000;
  }

  void write(const RunLabel& label) {
    out_
        << R"(<?xml version="1.0" encoding="UTF-8"?>)" << '\n'
        << R"(<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">)"
        << '\n'
        << "<Document><name>" << escapeMarkup(label.title) << "</name>\n";
    for (std::size_t i = 0; i < kColours.size(); ++i)
      writeStyle(fmt::format("type{}", i), kColours[i], 1.1);
    writeStyle("base", "ffffffff", 1.2);
    writeStyle("done", kColours[0], 0.7);
    writeStyle("missed", "ff005ed5", 0.9);
    writeStyle("removed", "ff999999", 0.6);
    folder("Bases", [this] { writeBases(); });
    folder("Resources", [this] { forEachTrack(&KmlWriter::writeTrack); });
    // Not every viewer draws a gx:Track.
    folder("Paths", [this] { forEachTrack(&KmlWriter::writePath); });
    folder("Tasks", [this] { writeTasks(); });
    out_ << "</Document>\n</kml>\n";
  }

 private:
  double secondsAt(double time) const {
    return static_cast<double>(epoch_) +
           time * static_cast<double>(model::secondsIn(problem_.declarations.unit));
  }

  std::string when(double time) const {
    const chrono::sys_seconds moment(chrono::seconds(std::llround(secondsAt(time))));
    const auto day = chrono::floor<chrono::days>(moment);
    const chrono::year_month_day date(day);
    const auto seconds = (moment - day).count();
    return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                       seconds / 3600, seconds / 60 % 60, seconds % 60);
  }

  template <class Fill>
  void folder(const char* name, Fill fill) {
    out_ << "<Folder><name>" << name << "</name>\n";
    fill();
    out_ << "</Folder>\n";
  }

  // A balloon is HTML, into which a viewer would paste the name as it is. Ours shows only the
  // description, which is escaped for that.
  void writeStyle(const std::string& id, std::string_view colour, double scale) {
    out_ << fmt::format(
        R"(<Style id="{0}"><IconStyle><color>{1}</color><scale>{2}</scale></IconStyle><LabelStyle><scale>0.7</scale></LabelStyle>)"
        "<LineStyle><color>{1}</color><width>2</width></"
        "LineStyle><BalloonStyle><text>$[description]</text></BalloonStyle></Style>\n",
        id, colour, scale);
  }

  void openPlacemark(const std::string& name, const std::string& about, const std::string& style,
                     const std::string& timeSpan = {}) {
    out_ << fmt::format(
        "<Placemark><name>{}</name><description>{}</description>{}<styleUrl>#{}</styleUrl>",
        escapeMarkup(name), escapeMarkup(escapeMarkup(name + ": " + about)), timeSpan, style);
  }

  void closeWithShape(const std::vector<model::Point>& points) {
    out_ << (points.size() == 1 ? "<Point>" : "<LineString><tessellate>1</tessellate>")
         << "<coordinates>";
    llvm::ListSeparator space(" ");
    for (const model::Point point : points)
      out_ << space << fmt::format("{:.6f},{:.6f}", point.y, point.x);
    out_ << "</coordinates>" << (points.size() == 1 ? "</Point>" : "</LineString>")
         << "</Placemark>\n";
  }

  void writeBases() {
    for (const model::Place& place : problem_.declarations.places) {
      if (!place.isBase) continue;
      openPlacemark(place.name, "base", "base");
      closeWithShape({place.point});
    }
  }

  void forEachTrack(void (KmlWriter::*writeShape)(const std::vector<Fix>&)) {
    for (const model::ResourceId id : problem_.resources.ids()) {
      const model::Resource& resource = problem_.resources[id];
      openPlacemark(resource.name, problem_.declarations.resourceTypes[resource.type].name,
                    fmt::format("type{}", resource.type.index() % kColours.size()));
      (this->*writeShape)(trackOf(history_, geography_, id));
    }
  }

  void writeTrack(const std::vector<Fix>& fixes) {
    out_ << "<gx:Track>\n";
    for (const Fix& fix : fixes) out_ << "<when>" << when(fix.time) << "</when>\n";
    for (const Fix& fix : fixes)
      out_ << fmt::format("<gx:coord>{:.6f} {:.6f} 0</gx:coord>\n", fix.point.y, fix.point.x);
    out_ << "</gx:Track></Placemark>\n";
  }

  void writePath(const std::vector<Fix>& fixes) {
    std::vector<model::Point> points;
    for (const Fix& fix : fixes) {
      if (points.empty() || points.back() != fix.point) points.push_back(fix.point);
    }
    closeWithShape(points);
  }

  // Each is on show from its creation until it is done or its window closes.
  void writeTasks() {
    const std::vector<Miss> misses = explainMisses(history_);
    auto miss = misses.begin();
    for (const model::TaskId id : history_.tasksInOrder) {
      const TaskHistory& task = history_.tasks[id];
      std::string about(wordFor(task.status));
      if (task.isDone())
        about += fmt::format(" by {}, {} to {}", problem_.resources[task.resource].name, task.start,
                             task.end);
      if (miss != misses.end() && miss->task == id) {
        about += fmt::format(", {}: {}", wordFor(miss->reason), miss->explanation);
        ++miss;
      }
      std::vector<model::Point> points;
      for (const model::Waypoint& waypoint : problem_.tasks[id].route)
        points.push_back(waypoint.point);
      if (points.empty()) continue;

      const Time end = std::clamp(task.closed, task.created, problem_.horizon.to);
      openPlacemark(
          problem_.tasks[id].name, about,
          task.isDone() ? "done" : std::string(wordFor(task.status)),
          fmt::format("<TimeSpan><begin>{}</begin><end>{}</end></TimeSpan>",
                      when(static_cast<double>(task.created)), when(static_cast<double>(end))));
      closeWithShape(points);
    }
  }

  const History& history_;
  const model::FleetProblem& problem_;
  model::Geography geography_;
  std::int64_t epoch_;
  llvm::raw_ostream& out_;
};

}  // namespace

bool writeKml(const History& history, const RunLabel& label, std::int64_t epoch,
              llvm::raw_ostream& out) {
  KmlWriter writer(history, epoch, out);
  if (!writer.fitsCalendar()) return false;
  writer.write(label);
  return true;
}

}  // namespace drsc::report
