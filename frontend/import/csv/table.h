#pragma once

#include <functional>
#include <string>
#include <vector>

#include "frontend/diagnostics/workspace.h"

// Splits CSV text into rows and cells, and keeps their places for diagnostics.
namespace drsc::import::csv {

struct Row {
  std::vector<std::string> cells;  // trimmed, and without the empty ones at the end
  source::Span span;
  bool hasBrokenQuote = false;  // so it may have swallowed the rows after it
};

// Gives `onRow` each row that is not empty, until it returns false.
void readRows(const source::Sources& sources, source::FileId file, char separator,
              const std::function<bool(const Row&)>& onRow);

// Where a cell's text stands in its row, or else the row.
source::Span spanOfCell(const source::Sources& sources, const Row& row, std::size_t column);

}  // namespace drsc::import::csv
