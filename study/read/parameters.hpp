// A study's [parameters], which may use each other in any order.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "study/read/entry.hpp"

namespace guldin {

// Values that replace those of the file.
struct Overrides {
  std::map<std::string, std::string> typed;  // by the user; a bare number keeps the parameter's unit
  std::map<std::string, Quantity> tried;     // by a search; these come first
  std::map<std::string, Quantity> results;   // by path, for the tables that read them
  std::optional<Unit> model_unit;
};

class Parameters {
 public:
  // Refuses a bad name, and an override of a parameter that there is not.
  Parameters(const std::optional<Entry>& table, const Overrides& overrides, const std::string& file);

  // Nothing if it is no parameter's name. Refuses a cycle, and a near miss of a name.
  std::optional<Quantity> value_of(std::string_view name);
  // In the file's order.
  std::vector<Parameter> all();

 private:
  struct Slot {
    Entry entry;
    std::optional<Quantity> value{};
  };

  Quantity resolve(Slot& slot);

  const Overrides* overrides_;
  std::vector<std::string> names_;
  std::map<std::string, Slot, std::less<>> slots_;
  std::vector<std::string> pending_;  // those being evaluated, outermost first
};

}  // namespace guldin
