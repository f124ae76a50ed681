#pragma once

#include <vector>

// How a simulator's records reach the trace and the reports.
namespace drsc::trace {

// Gets what happens in a run. Each kind of problem has its own type of record.
template <class Record>
class BasicSink {
 public:
  virtual ~BasicSink() = default;
  virtual void write(const Record& record) = 0;
};

// Sends each record to several sinks.
template <class Record>
class Tee final : public BasicSink<Record> {
 public:
  void add(BasicSink<Record>& sink) { sinks_.push_back(&sink); }
  void write(const Record& record) override {
    for (BasicSink<Record>* sink : sinks_) sink->write(record);
  }

 private:
  std::vector<BasicSink<Record>*> sinks_;
};

template <class Record>
struct Recorder final : BasicSink<Record> {
  void write(const Record& record) override { records.push_back(record); }

  std::vector<Record> records;
};

}  // namespace drsc::trace
