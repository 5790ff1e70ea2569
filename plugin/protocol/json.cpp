#include "plugin/protocol/json.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "plugin/protocol/editing.hpp"
#include "plugin/protocol/requests.hpp"

namespace guldin {
namespace {

// Objects are written in the members' order, but read into maps, which stay quick with 100,000 keys.
using JsonOut = nlohmann::ordered_json;
using JsonIn = nlohmann::json;

template <class T>
void put(JsonOut& object, const char* key, const T& value) {
  object.get_ref<JsonOut::object_t&>().emplace_back(key, value);
}

template <class T>
void put(JsonOut& object, const char* key, const std::optional<T>& value) {
  value ? put(object, key, *value) : put(object, key, nullptr);
}

template <class T>
void put(JsonOut& object, const char* key, const protocol::OptionalKey<T>& value) {
  if (value) put(object, key, *value);
}

template <class T>
void assign(T& target, const JsonIn& json) {
  json.get_to(target);
}

template <class T>
void assign(std::optional<T>& target, const JsonIn& json) {
  target = json.get<T>();
}

template <class T>
void assign(protocol::OptionalKey<T>& target, const JsonIn& json) {
  target = json.get<T>();
}

template <class T>
void get(const JsonIn& object, const char* key, T& target) {
  if (const auto found = object.find(key); found != object.end() && !found->is_null()) assign(target, *found);
}

// An ordered object copies all its values whenever it grows, so it gets its room at once.
void make_room(JsonOut& json, std::size_t keys) {
  if (!json.is_object()) json = JsonOut::object();
  json.get_ref<JsonOut::object_t&>().reserve(json.size() + keys);
}

}  // namespace

// As NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE, which in version 3.11 knows neither ordered objects, nor optional members,
// nor a base class.
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names.
#define GULDIN_PUT(member) put(json, #member, value.member);
#define GULDIN_GET(member) get(json, #member, value.member);
#define GULDIN_COUNT(member) +1
#define GULDIN_EACH(action, ...) NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(action, __VA_ARGS__))
#define GULDIN_DERIVED_JSON(Type, Base, ...)                                                   \
  void to_json(JsonOut& json, const Type& value) {                                             \
    if constexpr (!std::is_same_v<Type, Base>) to_json(json, static_cast<const Base&>(value)); \
    make_room(json, GULDIN_EACH(GULDIN_COUNT, __VA_ARGS__));                                   \
    GULDIN_EACH(GULDIN_PUT, __VA_ARGS__)                                                       \
  }                                                                                            \
  void from_json(const JsonIn& json, Type& value) {                                            \
    if constexpr (!std::is_same_v<Type, Base>) from_json(json, static_cast<Base&>(value));     \
    GULDIN_EACH(GULDIN_GET, __VA_ARGS__)                                                       \
  }
#define GULDIN_JSON(Type, ...) GULDIN_DERIVED_JSON(Type, Type, __VA_ARGS__)
// NOLINTEND(bugprone-macro-parentheses)

// Adding 0 turns a negative zero into a plain one.
void to_json(JsonOut& json, const Vec3& v) { json = JsonOut::array_t{v.x + 0.0, v.y + 0.0, v.z + 0.0}; }

void from_json(const JsonIn& json, Vec3& v) {
  for (int i = 0; i < 3; ++i) v[i] = json.at(i).is_null() ? 0 : json[i].get<double>();
}

void to_json(JsonOut& json, const Box3& box) { json = {{"min", box.low}, {"max", box.high}}; }
void from_json(const JsonIn& json, Box3& box) { box = {json.at("min").get<Vec3>(), json.at("max").get<Vec3>()}; }

// Three rows of four.
void to_json(JsonOut& json, const Placement& placement) {
  for (int i = 0; i < 3; ++i) json.emplace_back(placement.linear[i]).push_back(placement.shift[i]);
}

void from_json(const JsonIn& json, Placement& placement) {
  for (int i = 0; i < 3; ++i) {
    json.at(i).get_to(placement.linear[i]);
    json[i].at(3).get_to(placement.shift[i]);
  }
}

// A mark of an unknown type is read as a shape, of which it has nothing to draw.
NLOHMANN_JSON_SERIALIZE_ENUM(Mark::Kind,
                             {{Mark::Kind::shape, "shape"}, {Mark::Kind::point, "point"}, {Mark::Kind::axis, "axis"}})

void to_json(JsonOut& json, const Mark& value) {
  make_room(json, 9);
  put(json, "type", value.kind);
  put(json, "colour", fmt::format("#{:06x}", value.colour));
  GULDIN_EACH(GULDIN_PUT, role, path, label, at)
  if (value.kind == Mark::Kind::axis) {
    GULDIN_EACH(GULDIN_PUT, direction, length)
  } else if (value.kind == Mark::Kind::shape) {
    GULDIN_EACH(GULDIN_PUT, lines, triangles)
    if (!value.moves.empty()) put(json, "moves", value.moves);
  }
}

void from_json(const JsonIn& json, Mark& value) {
  get(json, "type", value.kind);
  value.colour = std::stoul(json.at("colour").get<std::string>().substr(1), nullptr, 16);
  GULDIN_EACH(GULDIN_GET, role, path, label, at, direction, length, lines, triangles, moves)
}

namespace protocol {

// errors.hpp
GULDIN_JSON(RefusalData, code, message, file, line, table, name, key, cause, marks)
GULDIN_JSON(Error, code, message, data)
GULDIN_JSON(ProgressNote, step, share)

// document.hpp
NLOHMANN_JSON_SERIALIZE_ENUM(BlockType, {{BlockType::unknown, nullptr},
                                         {BlockType::heading, "heading"},
                                         {BlockType::note, "note"},
                                         {BlockType::listing, "listing"},
                                         {BlockType::quantities, "quantities"},
                                         {BlockType::figure, "figure"}})
NLOHMANN_JSON_SERIALIZE_ENUM(FigureRole, {{FigureRole::other, nullptr},
                                          {FigureRole::whole_free_body, "whole-free-body"},
                                          {FigureRole::diagram, "diagram"},
                                          {FigureRole::mohr_circle, "mohr-circle"}})
GULDIN_JSON(TextBlock, type, text, fold)
GULDIN_JSON(Column, title, numeric, meaning)
GULDIN_JSON(Cell, text, number)
GULDIN_JSON(Row, path, cells, remark)
GULDIN_JSON(TableBlock, type, title, columns, rows, fold)
GULDIN_JSON(FigureBlock, type, role, combination, caption, width, height, svg, fold)

void to_json(JsonOut& json, const Block& block) {
  if (const auto* text = std::get_if<TextBlock>(&block)) to_json(json, *text);
  if (const auto* table = std::get_if<TableBlock>(&block)) to_json(json, *table);
  if (const auto* figure = std::get_if<FigureBlock>(&block)) to_json(json, *figure);
}

void from_json(const JsonIn& json, Block& block) {
  const auto type = json.at("type").get<BlockType>();
  if (type == BlockType::heading || type == BlockType::note) block = json.get<TextBlock>();
  if (type == BlockType::listing || type == BlockType::quantities) block = json.get<TableBlock>();
  if (type == BlockType::figure) block = json.get<FigureBlock>();
}

// model.hpp
NLOHMANN_JSON_SERIALIZE_ENUM(InputKind, {{InputKind::none, nullptr},
                                         {InputKind::model, "model"},
                                         {InputKind::mesh, "mesh"},
                                         {InputKind::drawing, "drawing"},
                                         {InputKind::profile, "profile"}})
GULDIN_JSON(WarningText, code, message)
GULDIN_JSON(Product, name, count, material, density, solid)
GULDIN_JSON(TreeRow, name, product, parent)
GULDIN_JSON(Outline, kind, box, parts, tree, files, warnings)
GULDIN_JSON(SceneFace, points, normals, triangles, surface)
GULDIN_JSON(SceneEdge, points, seam)
GULDIN_JSON(SceneShape, origin, faces, edges, vertices)
GULDIN_JSON(SceneInstance, shape, node, placement, faces, edges, vertices)
GULDIN_DERIVED_JSON(Scene, Outline, shapes, instances)
GULDIN_JSON(Line, through, direction)
GULDIN_JSON(Description, kind, planar, part, instance, centre, near, normal, axis, ends, pattern)

// field.hpp
GULDIN_JSON(ColourScale, name, label, title, unit, top, colours, ticks, values)
GULDIN_JSON(FieldPlane, through, normal)
GULDIN_JSON(Field, path, plane, origin, points, normals, triangles, edges, displacements, magnification, scales)

// results.hpp
void to_json(JsonOut& json, const AnyObject& /*value*/) { json = JsonOut::object(); }
void from_json(const JsonIn& /*json*/, AnyObject& /*value*/) {}
GULDIN_JSON(VerdictText, text, tone, margins, worst_cuts, unknown, coarse)
GULDIN_JSON(WarningDetail, path, cause, table, name, beside)
GULDIN_JSON(Included, document, fields, marks, paths, safety_factors, text, verdict, warning_details)
GULDIN_JSON(CheckOutcome, passed, reason)
GULDIN_JSON(StaticsOutcome, words)
GULDIN_DERIVED_JSON(RunResult, Included, check, combination, section, statics)
GULDIN_JSON(MaterialEntry, name, description, density)
GULDIN_JSON(MaterialList, materials)
GULDIN_JSON(ProfileEntry, name)
GULDIN_JSON(ProfileList, profiles)

// editing.hpp
GULDIN_JSON(NamedDimension, name, length, mass, force, angle)
GULDIN_JSON(FormField, key, label, kind, help, dimension, placeholder, choices, words, picks, least, most, shown_by,
            shown_for, advanced)
GULDIN_JSON(Form, table, title, help, fields)
GULDIN_JSON(FormList, forms)
GULDIN_JSON(ListedItem, table, name, summary, line, values)
GULDIN_JSON(EditedStudy, study, items)
GULDIN_JSON(ItemValues, table, name, values)
GULDIN_JSON(PresetRequest, table, name, items, has_model, can_be_elastic, box, safety_factors)
GULDIN_JSON(Presets, items)

// requests.hpp
NLOHMANN_JSON_SERIALIZE_ENUM(Include, {{Include::document, "document"},
                                       {Include::fields, "fields"},
                                       {Include::figures, "figures"},
                                       {Include::marks, "marks"},
                                       {Include::panel, "panel"},
                                       {Include::text, "text"},
                                       {Include::paths, "paths"},
                                       {Include::safety_factors, "safety_factors"},
                                       {Include::verdict, "verdict"},
                                       {Include::warning_details, "warning_details"}})
GULDIN_JSON(BrepPart, name, brep)
GULDIN_JSON(BrepModel, parts)
GULDIN_JSON(Input, file, model, input_units, progress)
GULDIN_DERIVED_JSON(DescribeRequest, Input, face, edge, vertex, at)
GULDIN_DERIVED_JSON(RunRequest, Input, study, units, force_units, mass_units, include, combination, coarse, digits,
                    products, output, paper, per_part, force)

template <class Message>
JsonOut encode(const Message& message) {
  return message;
}

template <class Message>
std::string encode_text(const Message& message) {
  return encode(message).dump(-1, ' ', false, JsonOut::error_handler_t::replace);
}

template <class Message>
Message decode(const JsonIn& json) {
  return json.get<Message>();
}

Response parse_response(std::string_view line) {
  JsonIn json = JsonIn::parse(line);
  Response response;
  get(json, "id", response.id);
  get(json, "params", response.progress);
  get(json, "error", response.error);
  if (!response.progress && !response.error) response.result = std::make_shared<JsonIn>(std::move(json.at("result")));
  return response;
}

// What the engine writes and reads.
template JsonOut encode(const Description&);
template JsonOut encode(const EditedStudy&);
template JsonOut encode(const Error&);
template JsonOut encode(const FormList&);
template JsonOut encode(const Included&);
template JsonOut encode(const MaterialList&);
template JsonOut encode(const NamedDimension&);
template JsonOut encode(const Outline&);
template JsonOut encode(const Presets&);
template JsonOut encode(const ProgressNote&);
template JsonOut encode(const Scene&);
template PresetRequest decode(const JsonIn&);

// What the window writes and reads.
template std::string encode_text(const DescribeRequest&);
template std::string encode_text(const MaterialsRequest&);
template std::string encode_text(const OutlineRequest&);
template std::string encode_text(const ProfilesRequest&);
template std::string encode_text(const RunRequest&);
template std::string encode_text(const SceneRequest&);
template Description decode(const JsonIn&);
template MaterialList decode(const JsonIn&);
template Outline decode(const JsonIn&);
template ProfileList decode(const JsonIn&);
template RunResult decode(const JsonIn&);
template Scene decode(const JsonIn&);

}  // namespace protocol
}  // namespace guldin
