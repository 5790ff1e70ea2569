// The params and results of `forms`, `presets` and `edit`. A host in C++ may link plugin/forms instead.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/vector.hpp"

namespace guldin::protocol {

struct NamedDimension {
  std::string name{};
  double length = 0;
  double mass = 0;
  double force = 0;
  double angle = 0;
};

struct FormField {
  std::string key{};
  std::string label{};
  std::string kind{};
  std::string help{};
  NamedDimension dimension{};
  std::string placeholder{};
  std::vector<std::string> choices{};
  std::vector<std::string> words{};
  std::vector<std::string> picks{};
  std::size_t least = 0;
  std::optional<std::size_t> most{};
  std::optional<std::string> shown_by{};
  std::vector<std::string> shown_for{};
  bool advanced = false;
};

struct Form {
  std::string table{};
  std::string title{};
  std::string help{};
  std::vector<FormField> fields{};
};

struct FormList {
  std::vector<Form> forms{};
};

struct ListedItem {
  std::string table{};
  std::string name{};
  std::string summary{};
  int line = 0;
  std::optional<std::map<std::string, std::string>> values{};  // null if its table has no form
};

struct EditedStudy {
  std::string study{};
  std::vector<ListedItem> items{};
};

struct ItemValues {
  std::string table{};
  std::string name{};
  std::map<std::string, std::string> values{};  // as typed
};

struct PresetRequest {
  std::string table{};  // of the new item, like the name
  std::string name{};
  std::vector<ItemValues> items{};  // those that the study has
  bool has_model = false;
  bool can_be_elastic = true;                 // the modelled bodies are solids, and the study does not forbid it
  std::optional<Box3> box{};                  // around the model, in the study's unit of length
  std::vector<std::string> safety_factors{};  // the paths of those in the last results, the least first
};

struct Presets {
  std::vector<ItemValues> items{};  // to be added; the last is the one that was asked for
};

}  // namespace guldin::protocol
