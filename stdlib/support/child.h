// Other programs, and the file descriptors that lead to them.
#pragma once

#include <cerrno>
#include <chrono>
#include <optional>
#include <span>
#include <string>
#include <system_error>
#include <utility>

namespace drsc {

// The result of a system call. Throws std::system_error if that failed.
template <class Result>
Result checked(Result result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

// Owns a file descriptor. What makes one throws std::system_error.
class Descriptor {
 public:
  Descriptor() = default;
  // Takes the result of a system call.
  explicit Descriptor(int number);
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  // The end to read, and the end to write.
  static std::pair<Descriptor, Descriptor> pipe();
  // A file without a name, so that nothing is left of it however this process ends.
  static Descriptor scratchFile(std::string_view content = {});

  int number() const { return number_; }
  // Of a file, from its start.
  std::string readAll() const;

 private:
  int number_ = -1;
};

// Another program. It and all that it starts end with this object, or with this process, even if
// that is killed.
class Child {
 public:
  using Deadline = std::optional<std::chrono::steady_clock::time_point>;

  // `streams` become its descriptors 0, 1, 2 and so on. Throws std::system_error.
  Child(std::span<const std::string> command, std::span<const int> streams);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  // Its status as waitpid gives it. Nothing if it still runs at the deadline.
  std::optional<int> wait(Deadline deadline);

 private:
  void killAll();

  Descriptor lifeline_;
  int guard_ = -1;
  int process_ = -1;
  std::optional<int> status_;
};

// "exited with status 1", "was killed by signal 11"
std::string describeExit(int status);

}  // namespace drsc
