#include "geometry/read/step/product_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "core/warnings.hpp"
#include "geometry/read/assembly.hpp"
#include "geometry/read/damage.hpp"
#include "geometry/read/step/placeholder_material.hpp"
#include "geometry/read/step/units.hpp"
#include "platform/files.hpp"

namespace guldin::step {
namespace {

bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

void append(std::vector<Id>& list, const std::vector<Id>& more) { list.insert(list.end(), more.begin(), more.end()); }

struct Measure {
  std::string name;  // in lower case
  Value value;
  Id unit = 0;
};

Measure measure_of(const Value& item) {
  if (item.name == "MEASURE_REPRESENTATION_ITEM") return {lower_case(item[0].text), item[1], item[2].id};
  const Value& measure = item.as("MEASURE_WITH_UNIT");
  return {lower_case(item.fields("REPRESENTATION_ITEM")[0].text), measure[0], measure[1].id};
}

Vec3 triple(const Value& list) { return {list[0].number, list[1].number, list[2].number}; }

// The three numbers of a point or a direction.
Vec3 coordinates(const File& file, Id id) {
  const Value record = file.get(id);
  const Value& own = record.name.empty() ? record.as(record.is("DIRECTION") ? "DIRECTION" : "CARTESIAN_POINT") : record;
  if (own.items.empty()) throw file.unreadable(id, "it lacks its numbers");
  return point_of(file, id, own.items.back());
}

}  // namespace

Vec3 point_of(const File& file, Id id, const Value& list) {
  const auto is_number = [](const Value& value) { return value.kind == Value::Kind::kNumber; };
  if (list.items.size() != 3 || !std::ranges::all_of(list.items, is_number)) {
    throw file.unreadable(id, "a point or a direction in space needs three numbers");
  }
  return triple(list);
}

Id ProductData::context(Id representation) const {
  const auto [known, fresh] = contexts_.try_emplace(representation);
  if (fresh) {
    const Value record = file_.get(representation);
    known->second = file_.optional_link(representation, record.fields("REPRESENTATION")[2], {"CONTEXT"});
  }
  return known->second;
}

std::vector<Id> ProductData::items(Id representation) const {
  const Value record = file_.get(representation);
  std::vector<Id> ids;
  const Value& fields = record.fields("REPRESENTATION");
  if (representation != 0 && (fields.items.size() < 3 || fields[1].id != 0)) {
    throw file_.unreadable(representation, "a representation needs a name, a list of items and a context");
  }
  for (const Value& item : fields[1].items) {
    if (item.id != 0) {
      ids.push_back(item.id);
    } else if (item.kind != Value::Kind::kUnset) {
      throw file_.unreadable(representation, "one of its items is no reference");
    }
  }
  return ids;
}

bool ProductData::holds(Id representation, Id item) const {
  const auto [known, fresh] = sorted_items_.try_emplace(representation);
  std::vector<Id>& ids = known->second;
  if (fresh) {
    ids = items(representation);
    std::sort(ids.begin(), ids.end());
  }
  return std::binary_search(ids.begin(), ids.end(), item);
}

std::optional<double> ProductData::stated_unit(Id representation) const {
  const auto [known, fresh] = units_.try_emplace(context(representation));
  if (fresh) known->second = length_unit(file_, known->first, !forced_unit_);
  return known->second;
}

double ProductData::unit(Id representation) const {
  return forced_unit_ ? *forced_unit_ : stated_unit(representation).value_or(1);
}

// An AXIS2_PLACEMENT_3D, or a CARTESIAN_TRANSFORMATION_OPERATOR_3D, whose second axis may mirror: the functions
// build_axes and base_axis of ISO 10303-42.
Placement ProductData::frame(Id axes, double unit) const {
  const Value record = file_.get(axes);
  const bool is_operator = record.name == "CARTESIAN_TRANSFORMATION_OPERATOR_3D" && record.items.size() >= 5;
  if (!is_operator && record.name != "AXIS2_PLACEMENT_3D") {
    throw Refusal("file-unsupported", fmt::format("#{} places a part in an unknown way; export it again", axes),
                  file_.place(axes));
  }
  if (!is_operator && record.items.size() != 4) throw file_.unreadable(axes, "it needs a name, a point and two axes");
  const auto direction = [&](const Value& field, Vec3 otherwise) {
    const Id id = file_.optional_link(axes, field, {"DIRECTION"});
    return id == 0 ? otherwise : coordinates(file_, id);
  };
  // An operator has one to three names before its axis1, axis2, local_origin, scale and axis3.
  const std::size_t first = is_operator ? record.items.size() - 5 : 0;
  const Vec3 z = guldin::unit(direction(record[is_operator ? first + 4 : 2], {0, 0, 1}));
  const Vec3 toward =
      direction(record[is_operator ? first : 3], std::hypot(z.y, z.z) < 1e-12 ? Vec3{0, 1, 0} : Vec3{1, 0, 0});
  const Vec3 x = guldin::unit(toward - dot(toward, z) * z);
  if (!std::isfinite(norm(x))) throw damaged(fmt::format("the axes of #{} span no space", axes), file_.place(axes));
  Vec3 y = cross(z, x);
  if (is_operator && dot(direction(record[first + 1], y), y) < 0) y = -y;
  const bool scaled = is_operator && record[first + 3].kind != Value::Kind::kUnset;
  if (scaled && (record[first + 3].kind != Value::Kind::kNumber || record[first + 3].number < 0)) {
    throw file_.unreadable(axes, "its scale is no positive number");
  }
  const double scale = scaled && record[first + 3].number > 0 ? record[first + 3].number : 1;
  const Vec3 origin = coordinates(file_, file_.link(axes, record[is_operator ? first + 2 : 1], {"CARTESIAN_POINT"}));
  return {scale * transposed({{x, y, z}}), unit * origin};
}

Id ProductData::frame_link(Id user, const Value& field) const {
  return file_.link(user, field, {"PLACEMENT", "TRANSFORMATION"});
}

Relation ProductData::relation(Id id) const {
  const Value record = file_.get(id);
  const Value& ends = record.fields("REPRESENTATION_RELATIONSHIP");
  const Value& transformation =
      record.name.empty() ? record.as("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION")[0] : record[4];
  return {file_.optional_link(id, ends[2], kRepresentations), file_.optional_link(id, ends[3], kRepresentations),
          file_.is_of(id, {"WITH_TRANSFORMATION"}) ? frame_link(id, transformation) : transformation.id};
}

Placement ProductData::relation_placement(const Relation& relation) const {
  const auto [first, second, id] = relation;
  if (id == 0) return {};
  const Value transformation = file_.get(id);
  if (!transformation.is("ITEM_DEFINED_TRANSFORMATION")) return frame(id, unit(second));
  const Value& frames = transformation.as("ITEM_DEFINED_TRANSFORMATION");
  Id from = frame_link(id, frames[2]);
  Id to = frame_link(id, frames[3]);
  // Some exporters list the two frames the wrong way round.
  if (!holds(first, from) && holds(first, to) && holds(second, from)) std::swap(from, to);
  return frame(to, unit(second)) * inverse_of(frame(from, unit(first)));
}

Mapping ProductData::mapping(Id mapped_item, Id parent) const {
  const Value record = file_.get(mapped_item);
  const Value& item = record.as("MAPPED_ITEM");
  const std::size_t first = record.name.empty() ? 0 : 1;  // a simple entity begins with its name
  const Id map_id = file_.link(mapped_item, item[first], {"REPRESENTATION_MAP"});
  const Value map = file_.get(map_id);
  const Id source = file_.link(map_id, map[1], kRepresentations);
  return {source, frame(frame_link(mapped_item, item[first + 1]), unit(parent)) *
                      inverse_of(frame(frame_link(map_id, map[0]), unit(source)))};
}

Occurrence ProductData::occurrence(Id id) const {
  const Value record = file_.get(id);
  const Value& relationship = record.fields("PRODUCT_DEFINITION_RELATIONSHIP");
  const std::string& designator = (record.name.empty() ? record.as("ASSEMBLY_COMPONENT_USAGE")[0] : record[5]).text;
  const auto product = [&](const Value& field) {
    const Id end = file_.link(id, field, {"PRODUCT_DEFINITION"});
    if (!is_product(end)) throw file_.unreadable(id, fmt::format("#{} is no PRODUCT_DEFINITION", end));
    return end;
  };
  Occurrence occurrence{product(relationship[3]), product(relationship[4]), {}, 1};
  for (const std::string& name : {relationship[1].text, designator, relationship[2].text}) {
    if (occurrence.name.empty() && name.find_first_not_of(' ') != std::string::npos) occurrence.name = name;
  }
  if (occurrence.name == "Next assembly relationship") occurrence.name = designator;  // Creo's name for them all
  if (const Value& counted = record.as("QUANTIFIED_ASSEMBLY_COMPONENT_USAGE"); !counted.items.empty()) {
    const Value quantity = file_.get(file_.optional_link(id, counted.items.back(), {"MEASURE_WITH_UNIT"}));
    const Value& amount = quantity.fields("MEASURE_WITH_UNIT")[0];
    if (amount.name == "COUNT_MEASURE") occurrence.count = amount.number;
  }
  return occurrence;
}

std::vector<Id> ProductData::occurrences(Id assembly) const {
  std::vector<Id> ids;
  // A complex entity lists its supertypes too, so the last two count only where they stand alone.
  append(ids, file_.users("NEXT_ASSEMBLY_USAGE_OCCURRENCE", assembly));
  for (const char* type : {"QUANTIFIED_ASSEMBLY_COMPONENT_USAGE", "ASSEMBLY_COMPONENT_USAGE"}) {
    std::ranges::copy_if(file_.users(type, assembly), std::back_inserter(ids),
                         [&](Id id) { return file_.type(id) == type; });
  }
  std::erase_if(ids, [&](Id id) { return occurrence(id).assembly != assembly; });
  return ids;
}

bool ProductData::is_product(Id id) const {
  const std::string_view type = file_.type(id);
  return type == "PRODUCT_DEFINITION" || type == "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS" ||
         (type.empty() && file_.get(id).is("PRODUCT_DEFINITION"));
}

std::string ProductData::name(Id product) const {
  const Value record = file_.get(file_.get(file_.get(product).fields("PRODUCT_DEFINITION")[2].id)[2].id);
  return record[1].text.find_first_not_of(' ') == std::string::npos ? record[0].text : record[1].text;
}

std::vector<Id> ProductData::shapes(Id product) const { return file_.users("PRODUCT_DEFINITION_SHAPE", product); }

std::vector<Id> ProductData::aspects(Id product) const {
  std::vector<Id> ids;
  for (const Id shape : shapes(product)) append(ids, file_.users("SHAPE_ASPECT", shape));
  return ids;
}

std::vector<Id> ProductData::representations(Id product) const {
  std::vector<Id> ids;
  for (const Id shape : shapes(product)) {
    for (const Id link : file_.users("SHAPE_DEFINITION_REPRESENTATION", shape)) {
      if (const Id id = file_.optional_link(link, file_.get(link)[1], kRepresentations); id != 0) ids.push_back(id);
    }
  }
  return ids;
}

std::vector<Id> ProductData::aspect_representations(Id product) const {
  std::vector<Id> ids;
  for (const Id aspect : aspects(product)) {
    for (const Id property : file_.users("PROPERTY_DEFINITION", aspect)) {
      for (const Id link : file_.users("SHAPE_DEFINITION_REPRESENTATION", property)) {
        ids.push_back(file_.get(link)[1].id);
      }
    }
  }
  return ids;
}

std::vector<ProductData::Property> ProductData::properties(const std::vector<Id>& subjects) const {
  std::vector<Property> found;
  for (const Id subject : subjects) {
    std::vector<Id> definitions = file_.users("PROPERTY_DEFINITION", subject);
    append(definitions, file_.users("MATERIAL_PROPERTY", subject));
    for (const Id id : definitions) {
      const Value definition = file_.get(id);
      std::vector<Id> links = file_.users("PROPERTY_DEFINITION_REPRESENTATION", id);
      append(links, file_.users("MATERIAL_PROPERTY_REPRESENTATION", id));
      for (const Id link : links) {
        const Id representation = file_.get(link)[1].id;
        std::string label =
            lower_case(definition[0].text + "/" + definition[1].text + "/" + file_.get(representation)[0].text);
        std::replace(label.begin(), label.end(), '_', ' ');
        for (const Id item : items(representation)) {
          // Exporters write a figure that they failed to compute as "-1.#IND" or the like.
          if (!file_.is_well_formed(item) && !contains(label, "density")) continue;
          found.push_back({label, file_.get(item), representation});
        }
      }
    }
  }
  return found;
}

Material ProductData::material(Id product, Warnings& warnings) const {
  Material material;
  std::vector<Id> subjects{product};
  append(subjects, shapes(product));
  append(subjects, aspects(product));
  for (const Id id : file_.users("MAKE_FROM_USAGE_OPTION", product)) {
    const Value option = file_.get(id);
    if (option[3].id != product) continue;
    subjects.push_back(option[4].id);
    material.name = name(option[4].id);
  }
  for (const Id id : file_.users("MATERIAL_DESIGNATION", product)) material.name = file_.get(id)[0].text;
  std::set<double> densities;
  bool is_one = false;  // in the file's unit
  for (const Property& property : properties(subjects)) {
    if (contains(property.label, "material name") && property.item.is("DESCRIPTIVE_REPRESENTATION_ITEM")) {
      material.name = property.item[property.item[0].text.empty() ? 1 : 0].text;
    }
    const Measure measure = measure_of(property.item);
    if (measure.value.number <= 0 || !(contains(measure.name, "density") || property.label.ends_with("/density"))) {
      continue;
    }
    if (const std::optional<double> unit = density_unit(file_, measure.unit)) {
      densities.insert(measure.value.number * *unit);
      is_one = measure.value.number == 1;
    } else {
      warnings.add(warning::kDensityIgnored,
                   fmt::format("the density stored for {} is not in a known unit of mass per volume", name(product)));
    }
  }
  const bool nameless_default =
      material.name.empty() && densities.size() == 1 && (is_one || is_default_density(*densities.begin()));
  if (nameless_default || is_placeholder_material(material.name)) {
    if (!densities.empty()) {
      warnings.add(warning::kDensityIgnored,
                   fmt::format("the density stored for {} is only its CAD program's default", name(product)));
    }
    return {};
  }
  if (densities.empty()) return material;
  if (*densities.rbegin() > *densities.begin() * (1 + 1e-6)) {
    warnings.add(warning::kDensityIgnored,
                 fmt::format("several densities are stored for {}; none is used", name(product)));
  } else {
    material.density = *densities.begin();
  }
  return material;
}

// The names are those of the CAx-IF's recommended practices for geometric validation properties.
StoredProperties ProductData::stored_for(const std::vector<Id>& subjects) const {
  StoredProperties stored;
  for (const Property& property : properties(subjects)) {
    if (!property.label.starts_with("geometric validation property")) continue;
    const Measure measure = measure_of(property.item);
    const double value = measure.value.number;
    const auto length = [&] {
      return forced_unit_.value_or(base_length(file_, measure.unit).value_or(unit(property.representation)));
    };
    if (measure.name == "centre point" && property.item.is("CARTESIAN_POINT")) {
      stored.centroid = unit(property.representation) * triple(property.item[1]);
    } else if (measure.name == "volume measure" && value > 0) {
      stored.volume = value * std::pow(length(), 3);
    } else if (value > 0 &&
               (measure.name == "wetted area measure" || (measure.name == "surface area measure" && !stored.area))) {
      stored.area = value * std::pow(length(), 2);
    }
  }
  return stored;
}

StoredProperties ProductData::stored(Id product, bool one_solid) const {
  std::vector<Id> subjects = shapes(product);
  subjects.push_back(product);
  const StoredProperties own = stored_for(subjects);
  if (own.volume || !one_solid) return own;
  for (const Id aspect : aspects(product)) {
    if (const StoredProperties of_solid = stored_for({aspect}); of_solid.volume) return of_solid;
  }
  return own;
}

std::vector<std::string> ProductData::external_names(Id product) const {
  static const std::set<std::string> kPapers{"pdf", "txt", "doc", "docx", "xls", "xlsx", "png", "jpg", "dwg", "dxf"};
  std::vector<Id> documents;
  for (const Id representation : representations(product)) {
    for (const Id link : file_.users("PROPERTY_DEFINITION_REPRESENTATION", representation)) {
      documents.push_back(file_.get(file_.get(link)[0].id)[2].id);
    }
  }
  for (const Id id : file_.users("APPLIED_DOCUMENT_REFERENCE", product)) documents.push_back(file_.get(id)[0].id);
  const Value definition = file_.get(product);
  for (const Value& document : definition[4].items) documents.push_back(document.id);
  for (const Id id : documents) {
    const Value document = file_.get(id);
    if (!document.is("DOCUMENT_FILE") && !ending_of(document[0].text).starts_with("st")) continue;
    std::vector<std::string> names;
    for (const Id link : file_.users("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT", id)) {
      const Value assignment = file_.get(link);
      const std::string source = file_.get(assignment[2].id)[0].text;
      names.insert(names.end(), {assignment[0].text, source + "/" + assignment[0].text, source});
    }
    names.insert(names.end(), {document[0].text, document[1].text});
    std::erase_if(names, [](const std::string& name) { return ending_of(name).empty(); });
    if (!names.empty() && !kPapers.contains(ending_of(names.front()))) return names;
  }
  return {};
}

}  // namespace guldin::step
