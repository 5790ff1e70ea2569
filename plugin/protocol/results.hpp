// What a command or a study is answered with, and the lists of the catalogue.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/mark.hpp"
#include "plugin/protocol/document.hpp"
#include "plugin/protocol/field.hpp"
#include "plugin/protocol/model.hpp"

namespace guldin::protocol {

struct VerdictText {
  std::string text{};
  std::string tone{};                            // "good", "caution", "bad" or "neutral"
  std::map<std::string, std::string> margins{};  // by the check's name
  std::vector<std::string> worst_cuts{};         // their paths
  bool unknown = false;                          // it is bad only because checks cannot be known
  bool coarse = false;                           // the stresses are first figures, which another run refines
};

struct WarningDetail {
  std::optional<std::string> path{};   // of the results that it is about
  std::string cause{};                 // its message without the path of its table
  std::optional<std::string> table{};  // that it was given for, like the name
  std::optional<std::string> name{};
  bool beside = false;  // the panel has it as the remark of a row
};

// What `include` may add to a result.
struct Included {
  std::vector<Block> document{};
  std::vector<Field> fields{};
  std::vector<Mark> marks{};
  std::vector<std::string> paths{};
  std::vector<std::string> safety_factors{};
  std::string text{};
  VerdictText verdict{};
  std::vector<WarningDetail> warning_details{};
};

// An object whose content is not read, or one that has none.
struct AnyObject {};

struct CheckOutcome {
  bool passed = false;
  std::optional<std::string> reason{};  // why it cannot be known
};

struct StaticsOutcome {
  std::string words{};
};

// These members are all that the window reads of the results themselves. The analyses declare them.
struct RunResult : Included {
  std::map<std::string, CheckOutcome> check{};
  std::map<std::string, AnyObject> combination{};
  std::optional<AnyObject> section{};
  std::optional<StaticsOutcome> statics{};
};

struct MaterialEntry {
  std::string name{};
  std::string description{};
  double density = 0;  // in kg/m³
};

struct MaterialList {
  std::vector<MaterialEntry> materials{};
};

struct ProfileEntry {
  std::string name{};
};

// The names in the results of `guldin profiles`.
struct ProfileList {
  std::vector<ProfileEntry> profiles{};
};

}  // namespace guldin::protocol
