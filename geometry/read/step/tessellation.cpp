#include "geometry/read/step/tessellation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/limits.hpp"
#include "geometry/read/mesh/welder.hpp"

namespace guldin::step {
namespace {

bool has_triangles(std::string_view type) {
  return type == "TRIANGULATED_FACE" || type == "COMPLEX_TRIANGULATED_FACE" || type == "TRIANGULATED_SURFACE_SET" ||
         type == "COMPLEX_TRIANGULATED_SURFACE_SET";
}

class TessellationReader {
 public:
  TessellationReader(const File& file, const ProductData& facts, double unit)
      : file_(file), facts_(facts), unit_(unit) {}

  // NOLINTNEXTLINE(misc-no-recursion): the limit of nesting bounds it.
  void add(Id id, Placement placement, std::size_t depth = 0) {
    limits::kModelNesting.check(depth, "the tessellation", file_.place(id));
    if (!seen_.insert(id).second) return;
    const Value record = file_.get(id);
    if (const Value& moved = record.as("REPOSITIONED_TESSELLATED_ITEM"); !moved.items.empty()) {
      placement = placement * facts_.frame(file_.link(id, moved.items.back(), {"PLACEMENT"}), unit_);
    }
    if (const Value& set = record.as("TESSELLATED_GEOMETRIC_SET"); !set.items.empty()) {
      for (const Value& child : set.items.back().items) {
        if (is_tessellation(file_, file_.link(id, child, {"TESSELLATED", "TRIANGULATED", "COORDINATES"})))
          add(child.id, placement, depth + 1);
      }
    } else {
      add_body(id, record, placement);
    }
  }

  std::vector<ReadMesh> take() { return std::move(meshes_); }

 private:
  void add_body(Id id, const Value& record, const Placement& placement) {
    Welder welder(1, 0);
    bool linked = true;
    const bool solid = record.is("TESSELLATED_SOLID");
    if (has_triangles(record.name)) {
      linked = add_face(id, record, placement, welder);
    } else {
      const Value& body = record.as(solid ? "TESSELLATED_SOLID" : "TESSELLATED_SHELL");
      if (body.items.size() < 2) throw file_.unreadable(id, "it is no known kind of tessellation");
      for (const Value& field : body[body.items.size() - 2].items) {
        const Id item = file_.link(id, field, {"TRIANGULATED_FACE", "TRIANGULATED_SURFACE_SET", "TESSELLATED_"});
        const std::string_view type = file_.type(item);
        if (type.ends_with("_EDGE") || type.ends_with("_VERTEX")) continue;
        if (!has_triangles(type)) throw file_.unreadable(item, "it is no known kind of tessellated face");
        linked = add_face(item, file_.get(item), placement, welder) && linked;
      }
      linked = linked || names_exact_body(file_, id);
    }
    Mesh mesh = welder.take();
    if (mesh.triangles.empty() && solid) throw file_.unreadable(id, "the tessellated solid has no triangles");
    if (!mesh.triangles.empty()) meshes_.push_back({std::make_shared<const Mesh>(std::move(mesh)), solid, linked});
  }

  // The fields are name, coordinates, pnmax, normals, a face's link to its exact face, pnindex, and then either the
  // triangles or the strips and the fans. Says whether there is such a link.
  bool add_face(Id id, const Value& record, const Placement& placement, Welder& welder) {
    const bool face = record.name.ends_with("_FACE");
    const bool complex = record.name.starts_with("COMPLEX_");
    const std::size_t first_list = face ? 6 : 5;
    if (record.items.size() != first_list + (complex ? 2 : 1)) throw file_.unreadable(id, "it lacks a field");
    const std::vector<Vec3>& points = coordinates(file_.link(id, record[1], {"COORDINATES_LIST"}));
    const std::vector<Value>& pnindex = record[first_list - 1].items;
    const auto index = [&](const Value& value, std::size_t count) {
      if (value.number >= 1 && value.number <= static_cast<double>(count) && value.number == std::floor(value.number)) {
        return static_cast<std::size_t>(value.number) - 1;
      }
      throw file_.unreadable(id, "it names a point that it does not have");
    };
    const auto corner = [&](const Value& value) {
      return placement(points[index(pnindex.empty() ? value : pnindex[index(value, pnindex.size())], points.size())]);
    };
    const auto add_triangle = [&](const Value& list, std::size_t a, std::size_t b, std::size_t c) {
      const std::array corners{corner(list[a]), corner(list[b]), corner(list[c])};
      // A strip repeats a point to turn a corner.
      if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0]) return;
      limits::kTriangles.check(++triangles_, "the tessellation", {file_.path()});
      welder.add(corners);
    };
    for (std::size_t field = first_list; field < record.items.size(); ++field) {
      const bool stars = field > first_list;
      for (const Value& list : record[field].items) {
        if (list.items.size() < 3 || (!complex && list.items.size() > 3)) {
          throw file_.unreadable(id, "a triangle needs three points");
        }
        // In a strip every second triangle runs backwards.
        for (std::size_t i = 2; i < list.items.size(); ++i) {
          stars ? add_triangle(list, 0, i - 1, i) : add_triangle(list, i - 2 + i % 2, i - 1 - i % 2, i);
        }
      }
    }
    return face && file_.optional_link(id, record[4], {"FACE", "PLANE"}) != 0;
  }

  const std::vector<Vec3>& coordinates(Id id) {
    const auto [known, fresh] = coordinates_.try_emplace(id);
    if (!fresh) return known->second;
    const Value record = file_.get(id);
    for (const Value& point : record[2].items) known->second.push_back(unit_ * point_of(file_, id, point));
    if (record[1].number != static_cast<double>(known->second.size())) {
      throw file_.unreadable(id, fmt::format("it has {} of its {:g} points", known->second.size(), record[1].number));
    }
    return known->second;
  }

  const File& file_;
  const ProductData& facts_;
  double unit_;
  std::map<Id, std::vector<Vec3>> coordinates_;
  std::set<Id> seen_;
  std::size_t triangles_ = 0;
  std::vector<ReadMesh> meshes_;
};

}  // namespace

bool is_tessellation(const File& file, Id item) {
  return file.is_of(item, {"TESSELLATED_SOLID", "TESSELLATED_SHELL", "TRIANGULATED_", "TESSELLATED_GEOMETRIC_SET"});
}

bool names_exact_body(const File& file, Id item) {
  const std::string_view type = file.type(item);
  if (type != "TESSELLATED_SOLID" && type != "TESSELLATED_SHELL") return false;
  return file.optional_link(item, file.get(item)[2], {"BREP", "SHELL", "FACE_SET"}) != 0;
}

std::vector<ReadMesh> read_tessellation(const File& file, const ProductData& facts, const std::vector<Id>& items,
                                        double unit) {
  TessellationReader reader(file, facts, unit);
  for (const Id item : items) reader.add(item, {});
  return reader.take();
}

}  // namespace guldin::step
