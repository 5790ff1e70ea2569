#include "geometry/drawing/dxf/blocks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "core/limits.hpp"

namespace guldin {
namespace {

// The size of entities with all that they insert. The counts are doubles, as arrays of arrays would overflow integers.
struct Expansion {
  double curves = 0;  // at least one for each entity
  double groups = 0;
  std::size_t levels = 0;
};

// A polyline, a spline or a hatch has about as many curves as points.
Expansion own_size(const DxfEntity& entity) {
  std::size_t groups = entity.groups.size();
  for (const DxfRecord& vertex : entity.vertices) groups += vertex.groups.size();
  const auto points = [&](int code) { return std::ranges::count(entity.groups, code, &DxfGroup::code); };
  const auto curves = std::max<std::ptrdiff_t>({1, points(10), points(11), std::ssize(entity.vertices)});
  return {static_cast<double>(curves), static_cast<double>(groups)};
}

// NOLINTBEGIN(misc-no-recursion): the limit of nesting bounds it.
class Expander {
 public:
  explicit Expander(const DxfFile& file) : file_(file) {}

  Expansion of(const std::vector<DxfEntity>& entities) {
    Expansion sum;
    for (const DxfEntity& entity : entities) {
      const Expansion own = own_size(entity);
      sum.curves += own.curves;
      sum.groups += own.groups;
      if (const DxfBlock* block = inserted_by(entity)) {
        const DxfArray array = array_of(entity);
        const double copies = static_cast<double>(array.columns) * array.rows;
        const Expansion inner = of(*block, entity);
        sum.curves += copies * std::max(inner.curves, 1.0);
        sum.groups += copies * inner.groups;
        sum.levels = std::max(sum.levels, inner.levels + 1);
      }
      if (sum.levels > limits::kBlockNesting.most) refuse(limits::kBlockNesting, entity);
      if (sum.curves > limits::kDrawingEntities.most) refuse(limits::kDrawingEntities, entity);
      if (sum.groups > limits::kDrawingGroups.most) refuse(limits::kDrawingGroups, entity);
    }
    return sum;
  }

 private:
  // No block for a reference that is never drawn, such as one in paper space.
  const DxfBlock* inserted_by(const DxfEntity& entity) {
    if (entity.type() != "INSERT" || entity.integer(67) == 1 || entity.integer(60) == 1) return nullptr;
    const auto [entry, is_new] = by_spelling_.try_emplace(entity.text(2));
    if (is_new) entry->second = file_.find_block(entry->first);
    const DxfBlock* block = entry->second;
    return block == nullptr || block->other_file || block->is_dimension() ? nullptr : block;
  }

  Expansion of(const DxfBlock& block, const DxfEntity& reference) {
    if (const auto known = known_.find(&block); known != known_.end()) return known->second;
    if (const auto first = std::ranges::find(open_, block.name); first != open_.end()) {
      reference.refuse("file-damaged", fmt::format("the block '{}' contains itself ({}); export the drawing again",
                                                   block.name, cycle_text({first, open_.end()})));
    }
    if (open_.size() == limits::kBlockNesting.most) refuse(limits::kBlockNesting, reference);
    open_.push_back(block.name);
    const Expansion expansion = of(block.entities);
    open_.pop_back();
    return known_[&block] = expansion;
  }

  [[noreturn]] void refuse(const StatedLimit& limit, const DxfEntity& entity) const {
    const std::string whole = open_.empty() ? "the drawing" : fmt::format("the block '{}'", open_.front());
    throw limit.refusal(fmt::format("with this {}, {}", file_.decoded(entity.type()), whole),
                        {"", entity.groups.front().line});
  }

  const DxfFile& file_;
  std::unordered_map<std::string_view, const DxfBlock*> by_spelling_;
  std::unordered_map<const DxfBlock*, Expansion> known_;
  std::vector<std::string> open_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

DxfArray array_of(const DxfRecord& reference) {
  const Vec2 spacing{reference.number(44), reference.number(45)};
  return {spacing, spacing.x == 0 ? 1 : std::max(reference.integer(70), 1),
          spacing.y == 0 ? 1 : std::max(reference.integer(71), 1)};
}

void check_expansion(const DxfFile& file) { Expander(file).of(file.entities()); }

}  // namespace guldin
