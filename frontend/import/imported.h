#pragma once

#include <string>

#include "runtime/model/scenario.h"

// What every importer returns.
namespace drsc::import {

struct Imported {
  model::Scenario scenario;
  std::string comment;  // what a reader of the scenario should know about the conversion
};

}  // namespace drsc::import
