// What is asked of the engine, whether by a command, a host or a file. All numbers are in the engine's units.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/units.hpp"
#include "core/vector.hpp"
#include "study/parts/assignment.hpp"
#include "study/results/results.hpp"

namespace guldin {

struct Evaluation;
struct Model;

// Where geometry comes from.
struct Source {
  std::string file;                      // a model, a drawing, or the name of a catalogue profile
  std::optional<Unit> unit{};            // overrides the file's
  std::vector<std::string> layers{};     // of a drawing; all visible ones if there are none
  std::shared_ptr<const Model> built{};  // a host's, instead of a file

  [[nodiscard]] bool empty() const { return file.empty() && !built; }
};

// Faces or edges by their numbers, which count from 1, and those nearest to points.
struct ShapeChoice {
  std::vector<int> numbers;
  std::vector<Vec3> near;

  [[nodiscard]] bool empty() const { return numbers.empty() && near.empty(); }
};

// A part or sub-assembly of the model that the whole study leaves out on purpose.
struct IgnoredPart {
  std::string name;
  Place place;
};

// The acceleration of free fall, in N/kg, which is m/s².
struct Gravity {
  bool acts = true;
  std::optional<Vec3> vector;  // by default 9.80665 along −y in a plane, and along −z in space

  [[nodiscard]] Vec3 in(bool plane) const { return vector.value_or(-9.80665 * Mat3::identity()[plane ? 1 : 2]); }
};

// The results of a request stand at `section.NAME`, or at `section` if it has no name; and so for the other kinds.
struct Request {
  std::string name;
  Place place;  // of its table in a study file
};

// One step of an evaluation: a table of a study, or several that are solved together.
struct Task {
  Task(std::string_view kind, const Request& request, std::function<void(Evaluation&)> its_work);

  // For the head of a report.
  void uses(const std::optional<Material>& material);
  void uses(std::span<const Assignment> assignments);

  std::string path;  // of its results: "section.arm"
  Place place;
  std::function<void(Evaluation&)> work;  // none while it waits for the result in `reads`
  // The paths of the results that it needs, or of whole tables. They are evaluated before it, and what puts them in
  // doubt puts its own results in doubt.
  std::vector<std::string> reads;
  std::vector<std::string> gives;  // where it has results besides `path`: "member", "support"
  std::vector<Source> sources;     // of its shapes; an empty one stands for the study's model
  std::vector<Material> materials;
  std::vector<std::string> material_tables;  // their files
  std::size_t stations = 0;                  // the planes that it cuts, which are limited
  bool names_own_warnings = false;           // otherwise each begins with the path of a named table
  // Leaves what marks need to draw a study that cannot be solved.
  std::function<void(Evaluation&)> draft;
};

class Study {
 public:
  void add(Task task);
  [[nodiscard]] const std::vector<Task>& tasks() const { return tasks_; }
  // The one that gives this result, under any combination; null if none does.
  [[nodiscard]] const Task* task_of(std::string_view result) const;
  // Of the tables [KIND.NAME] so far.
  [[nodiscard]] std::vector<std::string> names_of(std::string_view kind) const;

  std::string title;
  Units units;                      // of bare numbers, of messages and of results
  Source model;                     // a command's file, or the study's `model`; it may be empty
  std::vector<IgnoredPart> ignore;  // of `model`
  std::optional<double> tolerance;  // relative; each method has its own default
  Gravity gravity;
  std::vector<Parameter> parameters;
  Warnings warnings;  // from reading the study
  int threads = 0;    // 0 is one for each core
  bool timing = false;

  TypedStore requests;  // those that other analyses need, by their task's path
  // If set, only these results and what they need are evaluated, as in the trials of a search.
  std::optional<std::vector<std::string>> wanted;
  // This study with a parameter at another value. Only a study from a file has it.
  std::function<Study(const Parameter&)> with_parameter;

 private:
  std::vector<Task> tasks_;
  std::unordered_map<std::string, std::size_t> task_indices_;  // by `path`, and by each of `gives`
};

}  // namespace guldin
