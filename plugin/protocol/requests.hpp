// The requests that the window makes. Each names its method and the type of its result. Null is a param not given.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "plugin/protocol/model.hpp"
#include "plugin/protocol/results.hpp"

namespace guldin::protocol {

struct MaterialsRequest : AnyObject {
  static constexpr const char* kMethod = "materials";
  using Result = MaterialList;
};

struct ProfilesRequest : AnyObject {
  static constexpr const char* kMethod = "profiles";
  using Result = ProfileList;
};

struct BrepPart {
  std::string name{};
  std::string brep{};
};

struct BrepModel {
  std::vector<BrepPart> parts{};
};

// What a request is about.
struct Input {
  std::optional<std::string> file{};
  std::optional<BrepModel> model{};
  std::optional<std::string> input_units{};
  bool progress = true;
};

struct OutlineRequest : Input {
  static constexpr const char* kMethod = "outline";
  using Result = Outline;
};

struct SceneRequest : Input {
  static constexpr const char* kMethod = "scene";
  using Result = Scene;
};

struct DescribeRequest : Input {
  static constexpr const char* kMethod = "describe";
  using Result = Description;

  std::optional<int> face{};
  std::optional<int> edge{};
  std::optional<int> vertex{};
  std::optional<Vec3> at{};
};

// `figures` is the document with its figures.
enum class Include { document, fields, figures, marks, panel, paths, safety_factors, text, verdict, warning_details };

struct RunRequest : Input {
  static constexpr const char* kMethod = "run";
  using Result = RunResult;

  std::string study{};
  std::optional<std::string> units{};
  std::optional<std::string> force_units{};
  std::optional<std::string> mass_units{};
  std::vector<Include> include{};
  std::optional<std::string> combination{};
  bool coarse = false;
  std::optional<int> digits{};
  std::optional<std::string> products{};  // "positive" or "negative"
  // Of reports.
  std::vector<std::string> output{};
  std::optional<std::string> paper{};
  bool per_part = false;
  bool force = false;
};

}  // namespace guldin::protocol
