// Finds cycles and excessive nesting, as in assemblies, before any recursion runs into them.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "core/limits.hpp"
#include "geometry/read/damage.hpp"

namespace guldin {

// The depth and the number of items of a tree.
struct NestingSize {
  static constexpr std::size_t kCountless = std::size_t{1} << 60U;

  std::size_t levels = 1;
  std::size_t count = 1;  // in which a thing that is held twice counts twice

  void add_member(const NestingSize& member) {
    levels = std::max(levels, member.levels + 1);
    count = std::min(count + member.count, kCountless);
  }
};

// Visits each thing once, and refuses a cycle and nesting past the limit. Things are numbered from 0.
class Containment {
 public:
  struct Label {
    std::string name;
    Place place;
  };

  Containment(std::size_t things, std::function<Label(std::size_t)> label)
      : extents_(things, {0, 0}), label_(std::move(label)) {}

  // members(thing, visit) calls visit(member) for each thing that it holds.
  // NOLINTBEGIN(misc-no-recursion): the limit of nesting bounds it.
  template <class Members>
  NestingSize extent(std::size_t thing, const Members& members) {
    if (extents_[thing].levels > 0) return extents_[thing];
    if (extents_[thing].count > 0) refuse_cycle(thing);
    extents_[thing].count = 1;
    open_.push_back(thing);
    if (open_.size() > limits::kModelNesting.most) refuse(limits::kModelNesting, open_.front());
    NestingSize whole;
    members(thing, [&](std::size_t member) { whole.add_member(extent(member, members)); });
    if (whole.levels > limits::kModelNesting.most) refuse(limits::kModelNesting, open_.front());
    open_.pop_back();
    return extents_[thing] = whole;
  }
  // NOLINTEND(misc-no-recursion)

  [[noreturn]] void refuse(const StatedLimit& limit, std::size_t thing) const {
    const Label label = label_(thing);
    throw limit.refusal(label.name, label.place);
  }

 private:
  [[noreturn]] void refuse_cycle(std::size_t thing) const {
    std::vector<std::string> names;
    for (auto member = std::find(open_.begin(), open_.end(), thing); member != open_.end(); ++member) {
      names.push_back(label_(*member).name);
    }
    throw damaged(names.front() + " contains itself (" + cycle_text(names) + ")", label_(thing).place);
  }

  std::vector<NestingSize> extents_;  // no levels until it is known; no count either until it is begun
  std::vector<std::size_t> open_;
  std::function<Label(std::size_t)> label_;
};

}  // namespace guldin
