#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "report/layout.hpp"
#include "report/presenter.hpp"

namespace guldin {
namespace {

std::string counted(double count, std::string_view thing) {
  return fmt::format("{:.0f} {}{}", count, thing, count == 1 ? "" : "s");
}

std::string content_text(const Value& node, const NumberStyle& style) {
  if (node.find("solids") == nullptr) return "assembly";
  std::string text = node.number("solids") > 0 ? counted(node.number("solids"), "solid") : "faces or wires";
  if (node.find("triangles") != nullptr) text = counted(node.number("triangles"), "triangle");
  if (!node.text("material").empty()) text += ", " + node.text("material");
  if (node.find("density") != nullptr) {
    const Unit unit = style.density_unit();
    text += fmt::format(", {} {}", rounded_text(node.number("density") / unit.size, style.digits()), unit.symbol);
  }
  if (!node.text("opening").empty()) text += ", open: " + node.text("opening");
  return text;
}

Table tree_table(const Layout& layout) {
  Table table{Table::Kind::listing, "Assembly tree", {{"Product"}, {"Occurrence"}, {"Content"}}, {}};
  for (const Value& node : layout.value.list("tree")) {
    const std::string indent(2 * static_cast<std::size_t>(node.number("level")), ' ');
    table.rows.push_back({{{indent + node.text("name")}, {node.text("occurrence")}, {content_text(node, layout.style)}},
                          fmt::format("info.tree.{}", table.rows.size())});
  }
  return table;
}

std::string shape_text(const Value& face, const NumberStyle& style) {
  std::string text;
  const auto add = [&text](const std::string& fact) { text += (text.empty() ? "" : ", ") + fact; };
  if (face.find("normal") != nullptr) add("normal " + style.direction(vector_at(face, "normal")));
  if (face.find("radius") != nullptr) add("radius " + style.with_unit({face.number("radius"), kLength}));
  if (face.find("axis") != nullptr) add("axis " + style.direction(vector_at(face, "axis")));
  return text;
}

Table faces_table(const Layout& layout) {
  const NumberStyle& style = layout.style;
  Table table{Table::Kind::listing,
              "Faces",
              {{"Face", true},
               {"Kind"},
               {"Part"},
               style.column("Area", kArea),
               {"Centroid (" + style.units().length.symbol + ")"},
               {"Shape"}},
              {}};
  const bool one_part = layout.value.number("instances") == 1;
  for (const Value& face : layout.value.list("faces")) {
    table.rows.push_back({{style.cell({face.number("number"), kNumber}),
                           {face.text("kind")},
                           {one_part ? "" : face.text("part")},
                           style.cell({face.number("area"), kArea}),
                           {style.point(vector_at(face, "centroid"), layout.model_size)},
                           {shape_text(face, style)}},
                          fmt::format("info.faces.{}", table.rows.size())});
  }
  return table;
}

Table edges_table(const Layout& layout) {
  const NumberStyle& style = layout.style;
  const std::string unit = " (" + style.units().length.symbol + ")";
  Table table{Table::Kind::listing,
              "Edges",
              {{"Edge", true}, {"Kind"}, style.column("Length", kLength), {"From" + unit}, {"To" + unit}},
              {}};
  for (const Value& edge : layout.value.list("edges")) {
    table.rows.push_back({{style.cell({edge.number("number"), kNumber}),
                           {edge.text("kind") + (*edge.find("seam")->as<bool>() ? ", seam" : "")},
                           style.cell({edge.number("length"), kLength}),
                           {style.point(vector_at(edge, "start"), layout.model_size)},
                           {style.point(vector_at(edge, "end"), layout.model_size)}},
                          fmt::format("info.edges.{}", table.rows.size())});
  }
  return table;
}

Table layers_table(const Layout& layout) {
  Table table{Table::Kind::listing, "Layers", {{"Layer"}, {"Entities", true}, {"Curves", true}, {"Outline"}}, {}};
  const auto count = [](double number) { return Cell{fmt::format("{:.0f}", number), number}; };
  for (const Value& layer : layout.value.list("layers")) {
    const bool visible = *layer.find("visible")->as<bool>();
    std::string outline = layer.text("fault");
    if (layer.number("loops") > 0) outline = counted(layer.number("loops"), "loop");
    table.rows.push_back({{{layer.text("name") + (visible ? "" : " (hidden)")},
                           count(layer.number("entities")),
                           count(layer.number("curves")),
                           {outline}},
                          fmt::format("info.layers.{}", table.rows.size())});
  }
  return table;
}

Table loops_table(const Layout& layout) {
  const NumberStyle& style = layout.style;
  Table table{Table::Kind::listing,
              "Loops",
              {{"Kind"},
               {"Curves", true},
               style.column("Area", kArea),
               style.column("Perimeter", kLength),
               style.column("Centroid x", kLength),
               style.column("Centroid y", kLength)},
              {}};
  for (const Value& loop : layout.value.list("loops")) {
    // Round-off beside an axis of symmetry is shown as 0.
    const auto coordinate = [&](std::string_view name) {
      return style.cell(
          {std::abs(loop.number(name)) < 1e-10 * loop.number("perimeter") ? 0 : loop.number(name), kLength});
    };
    table.rows.push_back({{{loop.text("kind")},
                           style.cell({loop.number("curves"), kNumber}),
                           style.cell({loop.number("area"), kArea}),
                           style.cell({loop.number("perimeter"), kLength}),
                           coordinate("cx"),
                           coordinate("cy")},
                          fmt::format("info.loops.{}", table.rows.size())});
  }
  return table;
}

void lay_out_drawing(const Layout& layout) {
  const Value& info = layout.value;
  const auto layers = static_cast<double>(info.list("layers").size());
  const auto loops = static_cast<double>(info.list("loops").size());
  layout.heading("Contents");
  layout.add(Note{
      fmt::format("{}, with {}.",
                  info.find("points") != nullptr ? counted(info.number("points"), "point") : counted(layers, "layer"),
                  loops > 0 ? counted(loops, "loop") : "no closed outline")});
  if (layers > 0) layout.add(layers_table(layout));
  if (loops > 0) layout.add(loops_table(layout));
}

}  // namespace

void lay_out_info(const Layout& layout) {
  if (layout.value.find("layers") != nullptr) {
    lay_out_drawing(layout);
    return;
  }
  const Value& info = layout.value;
  const std::size_t faces = info.list("faces").size();
  std::string summary = counted(info.number("parts"), "part");
  if (info.number("instances") != info.number("parts")) summary += " in " + counted(info.number("instances"), "place");
  if (faces > 0) {
    summary += fmt::format(", with {} and {}", counted(info.number("solids"), "solid"),
                           counted(static_cast<double>(faces), "face"));
  }
  layout.heading("Contents");
  layout.add(Note{summary + "."});
  layout.add(tree_table(layout));
  if (faces > 0) layout.add(faces_table(layout));
  if (!info.list("edges").empty()) layout.add(edges_table(layout));
}

Presenter info_presenter() { return {.kinds = {"info"}, .pages = lay_out_info}; }

}  // namespace guldin
