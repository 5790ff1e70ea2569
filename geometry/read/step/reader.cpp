// The product structure of a STEP file, and of the files that it refers to.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <map>
#include <set>

#include "core/limits.hpp"
#include "core/warnings.hpp"
#include "geometry/read/damage.hpp"
#include "geometry/read/neighbours.hpp"
#include "geometry/read/readers.hpp"
#include "geometry/read/step/bodies.hpp"
#include "geometry/read/step/checks.hpp"
#include "geometry/read/step/hidden.hpp"
#include "geometry/read/step/occurrences.hpp"
#include "geometry/read/step/product_data.hpp"
#include "geometry/read/step/tessellation.hpp"
#include "geometry/read/step/text.hpp"
#include "platform/files.hpp"

namespace guldin {
namespace step {
namespace {

namespace fs = std::filesystem;
using Types = std::set<std::string_view>;

const Types kSolids{"MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP"};
const Types kSheetsAndWires{
    "SHELL_BASED_SURFACE_MODEL", "FACE_BASED_SURFACE_MODEL",  "ADVANCED_FACE", "FACE_SURFACE", "GEOMETRIC_SET",
    "GEOMETRIC_CURVE_SET",       "EDGE_BASED_WIREFRAME_MODEL"};
// Words in the type names of solids that are defined by construction steps rather than by faces.
const Kinds kProcedures{"SOLID", "BOOLEAN_RESULT", "RIGHT_CIRCULAR_", "RIGHT_ANGULAR_WEDGE"};
const Types kPrimitives{"BLOCK", "SPHERE", "TORUS"};

// What all the files of one model share.
struct Job {
  Model& model;
  const ReadOptions& options;
  const Progress& progress;
  ReadAssembly assembly;
  std::map<fs::path, std::optional<std::vector<Use>>> roots_of;  // unset while that file is being read
  std::vector<std::string> open_files;                           // each refers to the next
  std::size_t depth = 0;                                         // of the products and representations being read
};

// A product without a name of its own takes the file's. Open CASCADE calls it "… translator 7.6 1", and its
// components "… translator 7.6 1.1", "… 1.2".
std::string telling_name(const std::string& name, const std::string& path) {
  if (!name.empty() && !name.starts_with("Open CASCADE STEP translator")) return name;
  const std::size_t dot = name.find('.', name.rfind(' '));
  return dot == std::string::npos ? stem_of(path) : stem_of(path) + " " + name.substr(dot + 1);
}

std::vector<Use> read_roots(Job& job, const std::string& path);

class Reader {
 public:
  Reader(Job& job, const std::string& path)
      : job_(job),
        outermost_(job.roots_of.size() == 1),
        file_(path, read_unpacked(path)),
        facts_(file_, job.options.unit ? std::optional(job.options.unit->millimetres) : std::nullopt),
        hidden_(hidden_entities(file_)) {}

  std::vector<Use> read() {
    check_spelling(file_);
    std::vector<Use> roots;
    std::vector<Id> root_ids;
    for (const Id id : find_roots()) {
      const std::size_t index = product(id);
      if (empty_.contains(index)) continue;
      roots.push_back({index, {}, {}});
      root_ids.push_back(id);
    }
    check_unused_entities(file_, job_.model.warnings);
    check_placements_used(file_, placed_, job_.model.warnings);
    check_bodies_used(file_, tessellations_, job_.model.warnings);
    if (job_.model.warnings.has("body-left-out") || job_.model.warnings.has("placement-assumed")) check_links(file_);
    const std::vector<Built> built = build_bodies(file_, items_, job_.progress);
    for (const auto& [index, item] : holders_) {
      const auto& [shape, turned_faces] = built[item];
      if (!shape.IsNull()) job_.assembly.products[index].bodies.push_back({shape, items_[item].solid, turned_faces});
    }
    if (outermost_) describe(root_ids);
    return roots;
  }

 private:
  // A product while its representations are walked.
  struct Draft {
    Product product;
    std::vector<std::size_t> items;
    std::set<Id> seen;
    UnplacedOccurrences unplaced;
    PlacementIndex places;
    std::map<Id, std::vector<Id>> tessellations;  // by representation
    bool hidden = false;
  };

  // The products that no other uses. In a file without products, the representations stand in for them.
  std::vector<Id> find_roots() {
    std::vector<Id> ids = file_.all("PRODUCT_DEFINITION");
    for (const Id id : file_.all("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")) ids.push_back(id);
    for (const Id id : ids) {
      for (const Id representation : facts_.representations(id)) owner_.try_emplace(representation, id);
    }
    if (owner_.empty() && file_.all("DOCUMENT_FILE").empty()) {
      ids.clear();
      for (const char* kind : {"ADVANCED_BREP_", "FACETED_BREP_", "MANIFOLD_SURFACE_", "TESSELLATED_", ""}) {
        for (const Id id : file_.all(std::string(kind) + "SHAPE_REPRESENTATION")) ids.push_back(id);
      }
      return ids;
    }
    std::set<Id> used;
    for (const Id id : file_.all("MAKE_FROM_USAGE_OPTION")) used.insert(file_.get(id)[4].id);
    for (const Id id : file_.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE")) used.erase(facts_.occurrence(id).assembly);
    std::erase_if(ids, [&](Id id) { return used.contains(id); });  // stock that a part is made from
    for (const Id id : ids) product(id);                           // finds cycles, which have no root
    std::erase_if(ids, [&](Id id) { return components_.contains(id); });
    return ids;
  }

  // The index of a product definition, or of a representation that belongs to none.
  std::size_t product(Id id) {
    if (const auto known = index_of_.find(id); known != index_of_.end()) return known->second;
    const bool defined = facts_.is_product(id);
    Draft draft;
    draft.product.name = telling_name(defined ? facts_.name(id) : file_.get(id)[0].text, file_.path());
    descend(id, draft);
    open_.emplace_back(id, draft.product.name);
    if (defined) {
      define(id, draft);
    } else {
      add_representation(id, draft);
    }
    open_.pop_back();
    --job_.depth;
    add_meshes(draft);
    if (draft.hidden) {
      job_.model.warnings.add(
          warning::kHiddenBodies,
          fmt::format("{} marks bodies of {} as invisible; they count all the same", file_.path(), draft.product.name));
    }
    const std::size_t index = job_.assembly.products.size();
    if (has_nothing(draft)) empty_.insert(index);
    for (const std::size_t item : draft.items) holders_.emplace_back(index, item);
    job_.assembly.products.push_back(std::move(draft.product));
    return index_of_[id] = index;
  }

  void descend(Id id, const Draft& draft) {
    limits::kModelNesting.check(++job_.depth, "the assembly", file_.place(id));
    std::vector<std::string> cycle;
    for (const auto& [open, name] : open_) {
      if (open == id || !cycle.empty()) cycle.push_back(name);
    }
    if (cycle.empty()) return;
    throw damaged(fmt::format("{} is a part of itself ({})", draft.product.name, cycle_text(cycle)), file_.place(id));
  }

  static bool has_nothing(const Draft& draft) {
    const Product& product = draft.product;
    return draft.items.empty() && draft.tessellations.empty() && product.bodies.empty() && product.meshes.empty() &&
           product.uses.empty();
  }

  [[nodiscard]] bool has_faces(const Draft& draft) const {
    return std::any_of(draft.items.begin(), draft.items.end(),
                       [&](std::size_t item) { return file_.type(items_[item].id) != "GEOMETRIC_CURVE_SET"; });
  }

  void add_meshes(Draft& draft) {
    const bool exact = has_faces(draft) || !draft.product.bodies.empty();
    for (auto& [representation, items] : std::exchange(draft.tessellations, {})) {
      if (exact) std::erase_if(items, [&](Id item) { return names_exact_body(file_, item); });
      if (items.empty()) continue;
      std::ranges::move(read_tessellation(file_, facts_, items, unit_of(representation)),
                        std::back_inserter(draft.product.meshes));
    }
  }

  void define(Id id, Draft& draft) {
    for (const Id occurrence : facts_.occurrences(id)) add_occurrence(occurrence, draft);
    for (const Id representation : facts_.representations(id)) add_representation(representation, draft);
    for (const Id occurrence : draft.unplaced.left()) add_unplaced(occurrence, draft);
    // Older files attach further bodies to shape aspects, but most aspects only refer to parts of the main bodies.
    for (const Id representation : facts_.aspect_representations(id)) {
      for (const Id item : facts_.items(representation)) {
        const bool points_in = file_.kept(item) || file_.type(item) == "MAPPED_ITEM" ||
                               (is_tessellation(file_, item) && file_.type(item) != "TESSELLATED_SOLID");
        if (!points_in) add_item(item, representation, draft);
      }
    }
    Material material = facts_.material(id, job_.model.warnings);
    draft.product.density = material.density;
    draft.product.material = std::move(material.name);
    if (!has_faces(draft) && draft.tessellations.empty() && draft.product.uses.empty()) add_external(id, draft);
  }

  void use(Id child, const Placement& placement, Id occurrence, Draft& draft) {
    const std::size_t index = product(child);
    components_.insert(child);
    draft.product.uses.push_back({index, placement, occurrence == 0 ? "" : facts_.occurrence(occurrence).name});
    if (empty_.contains(index) && occurrence != 0) {
      job_.model.warnings.add(warning::kBodyLeftOut, fmt::format("{} has no shape in {}, and counts for nothing",
                                                                 job_.assembly.products[index].name, file_.path()));
    }
  }

  // The unit in which a representation's lengths are taken.
  double unit_of(Id representation) {
    if (!job_.options.unit && !facts_.stated_unit(representation)) {
      job_.model.unit_assumed = true;
      job_.model.warnings.add(warning::kUnitsAssumed, file_.path() + " states no length unit, so mm is assumed");
    }
    return facts_.unit(representation);
  }

  // A translation in a representation without a unit depends on the assumed unit.
  Placement checked_unit(const Placement& placement, Id representation) {
    if (placement.shift != Vec3{}) unit_of(representation);
    return placement;
  }

  void add_occurrence(Id id, Draft& draft) {
    const Occurrence occurrence = facts_.occurrence(id);
    usages_.emplace(occurrence.assembly, occurrence.component);
    placed_.insert(id);
    std::vector<Id> links;
    for (const Id shape : file_.users("PRODUCT_DEFINITION_SHAPE", id)) {
      const std::vector<Id>& own = file_.users("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION", shape);
      links.insert(links.end(), own.begin(), own.end());
    }
    if (occurrence.count > 1 && occurrence.count != static_cast<double>(links.size())) {
      throw Refusal("file-unsupported",
                    fmt::format("{} holds {:g} of {}, but does not place each; export each as a component of its own",
                                draft.product.name, occurrence.count, facts_.name(occurrence.component)),
                    file_.place(id));
    }
    if (links.empty()) draft.unplaced.add(id, occurrence.component);
    // A single component may be placed once for each of its representations.
    if (occurrence.count <= 1 && !links.empty()) links.resize(1);
    for (const Id link : links) {
      const Relation relation = facts_.relation(file_.link(link, file_.get(link)[0], {"REPRESENTATION_RELATIONSHIP"}));
      // The component should come first, but some exporters put the assembly there.
      const bool reversed =
          owner(relation.first) == occurrence.assembly || owner(relation.second) == occurrence.component;
      const Placement placement =
          checked_unit(facts_.relation_placement(relation), reversed ? relation.first : relation.second);
      use(occurrence.component, reversed ? inverse_of(placement) : placement, id, draft);
    }
  }

  void add_unplaced(Id occurrence, Draft& draft) {
    const std::size_t before = draft.product.uses.size();
    const Id child = facts_.occurrence(occurrence).component;
    draft.unplaced = {};
    draft.unplaced.add(occurrence, child);
    for (const Id representation : facts_.representations(occurrence)) add_representation(representation, draft);
    if (draft.product.uses.size() > before) return;
    use(child, {}, occurrence, draft);
    if (empty_.contains(draft.product.uses.back().product)) return;
    const std::string fault = fmt::format("{} has no placement in {}", facts_.name(child), draft.product.name);
    // Components without a placement are taken as drawn in place only if the file places no component at all.
    for (const char* type : {"ITEM_DEFINED_TRANSFORMATION", "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"}) {
      if (!file_.all(type).empty()) throw damaged(fault, file_.place(occurrence));
    }
    job_.model.warnings.add(warning::kPlacementAssumed, fault + ", and is left at its origin");
  }

  [[nodiscard]] Id owner(Id representation) const {
    const auto found = owner_.find(representation);
    return found == owner_.end() ? 0 : found->second;
  }

  void add_representation(Id id, Draft& draft) {
    if (!draft.seen.insert(id).second) return;
    if (first_representation_ == 0) first_representation_ = id;
    for (const Id item : facts_.items(id)) add_item(item, id, draft);
    if (hidden_.contains(id) && !has_nothing(draft)) draft.hidden = true;
    if (owner_.empty()) return;
    for (const Id relation : file_.users("SHAPE_REPRESENTATION_RELATIONSHIP", id)) {
      if (file_.users("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION", relation).empty()) add_related(id, relation, draft);
    }
  }

  // Follows a relationship of the representation `id` that is tied to no occurrence.
  void add_related(Id id, Id relation_id, Draft& draft) {
    const Relation relation = facts_.relation(relation_id);
    const Id other = relation.first == id ? relation.second : relation.first;
    if (other == 0 || draft.seen.contains(other)) return;
    const Id occurrence = draft.unplaced.take(owner(other));
    const bool holds_moved = relation.transformation != 0 && relation.second == id && owner(other) == 0;
    if (occurrence != 0 || holds_moved) {
      const Placement placement = checked_unit(facts_.relation_placement(relation), id);
      use(holds_moved ? other : owner(other), relation.second == id ? placement : inverse_of(placement), occurrence,
          draft);
      return;
    }
    // A product takes the shape of a related product only if it has none of its own.
    if (relation.transformation != 0 || (owner(other) != 0 && !has_nothing(draft))) return;
    descend(relation_id, draft);
    add_representation(other, draft);
    --job_.depth;
  }

  void add_item(Id id, Id representation, Draft& draft) {
    if (!draft.seen.insert(id).second) return;
    const std::string_view type = file_.type(id);
    const Value complex = file_.get(type.empty() ? id : 0);
    const bool solid = kSolids.contains(type) || complex.is("MANIFOLD_SOLID_BREP");
    if (type == "MAPPED_ITEM" || complex.is("MAPPED_ITEM")) {
      add_mapped(id, representation, draft);
    } else if (is_tessellation(file_, id)) {
      tessellations_.insert(id);
      draft.tessellations[representation].push_back(id);
    } else if (solid || kSheetsAndWires.contains(type)) {
      const auto [known, fresh] = item_index_.try_emplace(id, items_.size());
      draft.items.push_back(known->second);
      if (fresh) keep_item(id, representation, solid);
    } else {
      return check_no_body(id, draft);
    }
    if (hidden_.contains(id) && !kSheetsAndWires.contains(type)) draft.hidden = true;
  }

  void keep_item(Id id, Id representation, bool solid) {
    const double stated = facts_.stated_unit(representation).value_or(1);
    items_.push_back({id, facts_.context(representation), stated, unit_of(representation), solid});
    file_.keep(id);
    if (items_.back().context != 0) file_.keep(items_.back().context);
  }

  // Refuses an item that is a body, though of no kind that is read.
  void check_no_body(Id id, const Draft& draft) const {
    const std::string_view type = file_.type(id);
    if (kPrimitives.contains(type) || (!type.empty() && file_.is_of(id, kProcedures) && !file_.is_of(id, {"ANGLE"}))) {
      throw Refusal("file-unsupported",
                    fmt::format("{} is stored as {}; export it as a boundary representation", draft.product.name, type),
                    file_.place(id));
    }
    if (file_.is_of(id, {"SHELL", "STYLED_ITEM", "WIREFRAME"})) return;
    for (const Id member : file_.references(id)) {
      if (file_.has(member) && file_.type(member).ends_with("_SHELL")) {
        throw file_.unreadable(id, "it holds a shell, but is no known kind of body");
      }
    }
  }

  void add_mapped(Id id, Id parent, Draft& draft) {
    const Mapping mapping = facts_.mapping(id, parent);
    const Id source = mapping.representation;
    Id child = owner(source);
    for (const Id relation : file_.users("SHAPE_REPRESENTATION_RELATIONSHIP", source)) {
      if (child != 0) break;
      const Relation ends = facts_.relation(relation);
      const Id other = owner(ends.first == source ? ends.second : ends.first);
      if (ends.transformation == 0 && other != owner(parent)) child = other;
    }
    const Placement placement = checked_unit(mapping.placement, parent);
    const Id occurrence = draft.unplaced.take(child);
    // An occurrence that is placed already may be stated a second time, as a mapped item.
    if (occurrence == 0 && usages_.contains({owner(parent), child}) &&
        draft.places.has(draft.product.uses, product(child), placement)) {
      return;
    }
    use(child == 0 ? source : child, placement, occurrence, draft);
  }

  void add_external(Id id, Draft& draft) {
    const std::vector<std::string> names = facts_.external_names(id);
    if (names.empty()) return;
    const std::optional<fs::path> path = find_neighbour(fs::path(file_.path()).parent_path(), names);
    if (!path) {
      throw Refusal("file-missing",
                    fmt::format("the shape of {} is in {}, which is missing; put that file beside this one",
                                draft.product.name, names.front()),
                    file_.place(id));
    }
    const std::vector<Use> roots = read_roots(job_, path->string());
    if (roots.empty()) throw damaged("it should hold the shape of " + draft.product.name, {path->string()});
    if (roots.size() > 1) {
      draft.product.uses = roots;
      return;
    }
    const Product& held = job_.assembly.products[roots.front().product];
    draft.product.uses = held.uses;
    draft.product.bodies = held.bodies;
    draft.product.meshes = held.meshes;
    if (!draft.product.density) draft.product.density = held.density;
    if (draft.product.material.empty()) draft.product.material = held.material;
  }

  void describe(const std::vector<Id>& roots) {
    Model& model = job_.model;
    model.format = file_.format();
    model.unit = length_unit_name(items_.empty() ? facts_.unit(first_representation_) : items_.front().unit);
    if (roots.size() != 1) return;
    const auto solids = std::count_if(items_.begin(), items_.end(), [](const Item& item) { return item.solid; });
    model.stored = facts_.stored(roots.front(), solids == 1 && components_.empty());
  }

  Job& job_;
  bool outermost_;
  File file_;
  ProductData facts_;
  std::set<Id> hidden_;
  std::set<Id> placed_;         // the occurrences that were read
  std::set<Id> tessellations_;  // and the tessellated items
  std::map<Id, Id> owner_;      // the product of a representation
  std::map<Id, std::size_t> index_of_;
  std::vector<std::pair<Id, std::string>> open_;  // the products being read, each a part of the last
  std::set<Id> components_;
  std::set<std::pair<Id, Id>> usages_;  // an assembly and a product that occurs in it
  std::set<std::size_t> empty_;
  std::vector<Item> items_;
  std::map<Id, std::size_t> item_index_;
  std::vector<std::pair<std::size_t, std::size_t>> holders_;  // a product and one of its items
  Id first_representation_ = 0;
};

std::vector<Use> read_roots(Job& job, const std::string& path) {
  std::error_code error;
  const fs::path canonical = fs::weakly_canonical(path, error);
  const auto [known, fresh] = job.roots_of.try_emplace(canonical);
  std::optional<std::vector<Use>>& roots = known->second;
  if (fresh) {
    job.open_files.push_back(path);
    limits::kFileNesting.check(job.open_files.size(), "the reference to " + path, {job.open_files.front()});
    roots = Reader(job, path).read();
    job.open_files.pop_back();
  }
  if (!roots) {
    const auto same = [&](const std::string& open) { return fs::weakly_canonical(open, error) == canonical; };
    const std::vector cycle(std::find_if(job.open_files.begin(), job.open_files.end(), same), job.open_files.end());
    throw damaged(fmt::format("it refers to itself ({})", cycle_text(cycle)), {path});
  }
  return *roots;
}

}  // namespace
}  // namespace step

ReadAssembly read_step(Model& model, const ReadOptions& options, const Progress& progress) {
  step::Job job{model, options, progress, {}, {}, {}};
  job.assembly.roots = step::read_roots(job, model.file);
  return std::move(job.assembly);
}

}  // namespace guldin
