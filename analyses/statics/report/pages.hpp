// What the layouts of loads, reactions and members share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/layout.hpp"

namespace guldin {

// The results of one solution: under all loads, or of a combination.
struct Solved {
  std::string name;  // of the combination
  const Value* values;

  [[nodiscard]] std::string path(std::string_view kind, std::string_view item) const;
};

// A table with a row for each of several results of one kind. A column that would say nothing is left out.
struct Listing {
  struct Entry {
    std::vector<std::string> before;
    const Value* value;
    std::vector<std::string> after{};
    std::string path{};
  };

  std::string title;
  std::string_view kind;                   // of the quantities
  std::vector<std::string> before;         // titles of the columns of text
  std::vector<std::string_view> always;    // names of quantities
  std::vector<std::string_view> optional;  // shown unless they are all 0
  std::vector<std::string> after{};
  std::vector<Entry> entries{};
};

class StaticsLayout {
 public:
  StaticsLayout(const Results& results, const NumberStyle& style, Document& document);

  [[nodiscard]] const NumberStyle& style() const { return style_; }
  [[nodiscard]] bool plane() const { return plane_; }
  // "(3, 4)"
  [[nodiscard]] std::string place(const Value& value, const std::string& path) const;
  // The components that a force has in this problem.
  [[nodiscard]] std::vector<std::string_view> components() const;
  // "Mz (kN·m)". Stresses and deflections take a unit in which they read well.
  [[nodiscard]] Column column(std::string_view kind, std::string_view name) const;
  [[nodiscard]] Cell cell(std::string_view kind, std::string_view name, double value) const;

  void add(Block block) const { document_.blocks.push_back(std::move(block)); }
  void add(const Listing& listing) const;

 private:
  [[nodiscard]] Unit unit(std::string_view kind, std::string_view name) const;

  const NumberStyle& style_;
  Document& document_;
  bool plane_;
};

// Bars, cables, springs, ropes and the extremes of beams, in one table for all the solutions.
void lay_out_members(const StaticsLayout& layout, const std::vector<Solved>& solutions);
// The courses of each beam, at its breakpoints and extremes.
void lay_out_diagrams(const StaticsLayout& layout, const Solved& solved);

}  // namespace guldin
