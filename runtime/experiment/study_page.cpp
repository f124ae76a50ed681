#include <algorithm>
#include <cmath>

#include "runtime/experiment/analysis.h"
#include "runtime/report/html/embedded.h"
#include "runtime/report/html/page.h"
#include "runtime/report/text_table.h"

namespace drsc::experiment {
namespace {

using report::escapeMarkup;

// A row for each estimate, with a dot for each unit, and a bar for the mean and its interval.
class DotPlot {
 public:
  void add(std::string label, const Estimate& estimate) {
    rows_.emplace_back(std::move(label), &estimate);
    for (const double value : estimate.sample) include(value);
    if (!estimate.low) return;
    include(*estimate.low);
    include(*estimate.high);
  }
  void include(double value) {
    low_ = std::min(low_, value);
    high_ = std::max(high_, value);
  }

  void write(std::string_view title, llvm::raw_ostream& out) {
    if (low_ > high_) return;
    const double padding =
        std::max((high_ - low_) / 25, low_ == high_ ? std::max(std::abs(low_) / 100, 1.0) : 0);
    low_ -= padding;
    high_ += padding;
    const double height = kRowHeight * static_cast<double>(rows_.size());
    out << fmt::format(R"(<svg viewBox="0 0 {} {}" role="img" aria-label="{}">)", kWidth,
                       height + 24, escapeMarkup(title));
    writeAxis(height, out);
    for (std::size_t i = 0; i < rows_.size(); ++i)
      writeRow(rows_[i].first, *rows_[i].second, kRowHeight * (static_cast<double>(i) + 0.5), out);
    out << "</svg>\n";
  }

 private:
  static constexpr double kWidth = 960;
  static constexpr double kGutter = 250;
  static constexpr double kRowHeight = 34;
  static constexpr std::size_t kMostDots = 400;

  double x(double value) const {
    return kGutter + (value - low_) / (high_ - low_) * (kWidth - kGutter - 20);
  }

  void writeAxis(double height, llvm::raw_ostream& out) const {
    const double least = (high_ - low_) / 9;
    double step = std::pow(10, std::floor(std::log10(least)));
    for (int turn = 0; step < least; ++turn) step *= turn == 1 ? 2.5 : 2;
    for (int i = 0; i < 10; ++i) {
      const double tick = (std::ceil(low_ / step) + i) * step + 0.0;
      if (tick > high_) break;
      out << fmt::format(
          R"(<path class="{}" d="M{:.1f} 0V{}"/><text class="tick" x="{:.1f}" y="{}">{:.10g}</text>)",
          tick == 0 ? "zero" : "grid", x(tick), height, x(tick), height + 16, tick);
    }
  }

  void writeRow(const std::string& label, const Estimate& estimate, double y,
                llvm::raw_ostream& out) const {
    out << fmt::format(R"(<text class="label" x="{}" y="{}"><title>{}</title>{}</text>)",
                       kGutter - 10, y + 4, escapeMarkup(label), escapeMarkup(label));
    std::vector<double> values = estimate.sample;
    std::sort(values.begin(), values.end());
    const std::size_t dots = std::min(values.size(), kMostDots);
    for (std::size_t i = 0; i < dots; ++i) {
      const double value = values[dots == 1 ? 0 : i * (values.size() - 1) / (dots - 1)];
      out << fmt::format(R"(<circle class="unit" cx="{:.1f}" cy="{}" r="2.5"/>)", x(value),
                         y - 9 + static_cast<double>(i * 7 % 19));
    }
    if (!estimate.mean) return;
    const double mean = *estimate.mean;
    out << fmt::format(R"(<path class="mean" d="M{:.1f} {}H{:.1f}M{:.1f} {}v20"/>)",
                       x(estimate.low.value_or(mean)), y, x(estimate.high.value_or(mean)), x(mean),
                       y - 10)
        << '\n';
  }

  std::vector<std::pair<std::string, const Estimate*>> rows_;
  double low_ = HUGE_VAL;
  double high_ = -HUGE_VAL;
};

void writeHtmlTable(const std::vector<report::Row>& rows, llvm::raw_ostream& out) {
  out << "<table>\n";
  for (const report::Row& row : rows) {
    out << "<tr>";
    for (const std::string& text : row)
      out << fmt::format("<{0}>{1}</{0}>", &row == rows.data() ? "th" : "td", escapeMarkup(text));
    out << "</tr>\n";
  }
  out << "</table>\n";
}

void writeFailures(const Results& results, llvm::raw_ostream& out) {
  constexpr std::size_t kMostRows = 100;
  std::vector<report::Row> rows = {{"scenario", "scheduler", "seed", "error"}};
  for (const Outcome& run : results.runs) {
    if (run.hasFailed() && rows.size() <= kMostRows)
      rows.push_back({run.scenario, run.scheduler, std::to_string(run.seed), run.error});
  }
  if (rows.size() == 1) return;
  out << "<h2>Failed runs</h2><p>runs.csv lists all.</p>\n";
  writeHtmlTable(rows, out);
}

void writeSections(const Analysis& analysis, llvm::raw_ostream& out) {
  DotPlot objectives;
  DotPlot stabilities;
  for (const Analysis::Scheduler& scheduler : analysis.schedulers) {
    objectives.add(scheduler.name, scheduler.objective);
    stabilities.add(scheduler.name, scheduler.stability);
  }
  const std::vector<report::Row> rows = schedulerRows(analysis);
  out << "<h2>Objective</h2>\n";
  objectives.write(analysis.results.objective, out);
  writeHtmlTable(rows, out);
  if (!analysis.pairs.empty()) {
    DotPlot differences;
    differences.include(0);
    for (const Analysis::Pair& pair : analysis.pairs)
      differences.add(pair.a + " \u2212 " + pair.b, pair.difference);
    out << "<h2>Paired differences</h2>\n";
    differences.write("paired differences", out);
    writeHtmlTable(pairRows(analysis), out);
  }
  if (analysis.results.kind != model::InvestmentProblem::kKind) {
    out << "<h2>Stability: " << rows[0][4] << " in a run</h2>\n";
    stabilities.write("stability", out);
  }
  writeFailures(analysis.results, out);
}

}  // namespace

void writeHtml(const Analysis& analysis, llvm::raw_ostream& out) {
  report::fillSlots(embedded::studyHtml(), out, [&](llvm::StringRef slot) {
    if (slot == "method") out << escapeMarkup(describeMethod(analysis));
    if (slot == "unit") out << analysis.unit();
    if (slot == "sections") writeSections(analysis, out);
  });
}

}  // namespace drsc::experiment
