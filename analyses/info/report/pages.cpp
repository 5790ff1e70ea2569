#include <fmt/core.h>

#include <cmath>

#include "analyses/info/result.hpp"
#include "report/presenter.hpp"

namespace guldin {
namespace {

std::string counted(std::size_t count, std::string_view thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

Cell count_cell(std::size_t count) { return {std::to_string(count), static_cast<double>(count)}; }

// With the path of the item of the result `list` that it shows.
void add_row(Table& table, std::string_view list, std::vector<Cell> cells) {
  table.rows.push_back({std::move(cells), fmt::format("info.{}.{}", list, table.rows.size())});
}

std::string part_text(const ListedPart& part, const NumberStyle& style) {
  std::string text = part.solids > 0 ? counted(part.solids, "solid") : "faces or wires";
  if (part.triangles) text = counted(*part.triangles, "triangle");
  if (part.material) text += ", " + *part.material;
  if (part.density) {
    const Unit unit = style.density_unit();
    text += fmt::format(", {} {}", rounded_text(*part.density / unit.size, style.digits()), unit.symbol);
  }
  if (part.opening) text += ", open: " + *part.opening;
  return text;
}

Table tree_table(const std::vector<ListedProduct>& tree, const NumberStyle& style) {
  Table table{Table::Kind::listing, "Assembly tree", {{"Product"}, {"Occurrence"}, {"Content"}}, {}};
  for (const ListedProduct& product : tree) {
    add_row(table, "tree",
            {{std::string(2 * product.level, ' ') + product.name},
             {product.occurrence.value_or("")},
             {product.part ? part_text(*product.part, style) : "assembly"}});
  }
  return table;
}

std::string shape_text(const FaceInfo& face, const NumberStyle& style) {
  std::string text;
  const auto add = [&text](const std::string& fact) { text += (text.empty() ? "" : ", ") + fact; };
  if (face.normal) add("normal " + style.direction(*face.normal));
  if (face.radius) add("radius " + style.with_unit({*face.radius, kLength}));
  if (face.axis) add("axis " + style.direction(*face.axis));
  return text;
}

Table faces_table(const ModelContents& model, const Layout& layout) {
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
  for (const ListedFace& face : model.faces) {
    add_row(table, "faces",
            {count_cell(face.number),
             {face.kind},
             {model.instances == 1 ? "" : face.part},
             style.cell({face.area.value_or(std::nan("")), kArea}),
             {face.centroid ? style.point(*face.centroid, layout.model_size) : "—"},
             {shape_text(face, style)}});
  }
  return table;
}

Table edges_table(const std::vector<ListedEdge>& edges, const Layout& layout) {
  const NumberStyle& style = layout.style;
  const std::string unit = " (" + style.units().length.symbol + ")";
  Table table{Table::Kind::listing,
              "Edges",
              {{"Edge", true}, {"Kind"}, style.column("Length", kLength), {"From" + unit}, {"To" + unit}},
              {}};
  for (const ListedEdge& edge : edges) {
    add_row(table, "edges",
            {count_cell(edge.number),
             {edge.kind + (edge.seam ? ", seam" : "")},
             style.cell({edge.length, kLength}),
             {style.point(edge.start, layout.model_size)},
             {style.point(edge.end, layout.model_size)}});
  }
  return table;
}

void lay_out_model(const ModelContents& model, const Layout& layout) {
  std::string summary = counted(model.parts, "part");
  if (model.instances != model.parts) summary += " in " + counted(model.instances, "place");
  if (!model.faces.empty()) {
    summary += fmt::format(", with {} and {}", counted(model.solids, "solid"), counted(model.faces.size(), "face"));
  }
  layout.add(Note{summary + "."});
  layout.add(tree_table(model.tree, layout.style));
  if (!model.faces.empty()) layout.add(faces_table(model, layout));
  if (model.edges && !model.edges->empty()) layout.add(edges_table(*model.edges, layout));
}

Table layers_table(const std::vector<ListedLayer>& layers) {
  Table table{Table::Kind::listing, "Layers", {{"Layer"}, {"Entities", true}, {"Curves", true}, {"Outline"}}, {}};
  for (const ListedLayer& layer : layers) {
    const std::size_t loops = layer.loops.value_or(0);
    add_row(table, "layers",
            {{layer.name + (layer.visible ? "" : " (hidden)")},
             count_cell(layer.entities),
             count_cell(layer.curves),
             {loops > 0 ? counted(loops, "loop") : layer.fault.value_or("")}});
  }
  return table;
}

Table loops_table(const std::vector<ListedLoop>& loops, const NumberStyle& style) {
  Table table{Table::Kind::listing,
              "Loops",
              {{"Kind"},
               {"Curves", true},
               style.column("Area", kArea),
               style.column("Perimeter", kLength),
               style.column("Centroid x", kLength),
               style.column("Centroid y", kLength)},
              {}};
  for (const ListedLoop& loop : loops) {
    // Round-off beside an axis of symmetry is shown as 0.
    const auto coordinate = [&](double value) {
      return style.cell({std::abs(value) < 1e-10 * loop.perimeter ? 0 : value, kLength});
    };
    add_row(table, "loops",
            {{loop.kind},
             count_cell(loop.curves),
             style.cell({loop.area, kArea}),
             style.cell({loop.perimeter, kLength}),
             coordinate(loop.centroid.x),
             coordinate(loop.centroid.y)});
  }
  return table;
}

void lay_out_drawing(const DrawingContents& drawing, const Layout& layout) {
  const std::vector<ListedLoop> loops = drawing.loops.value_or(std::vector<ListedLoop>());
  layout.add(Note{fmt::format(
      "{}, with {}.", drawing.points ? counted(*drawing.points, "point") : counted(drawing.layers.size(), "layer"),
      loops.empty() ? "no closed outline" : counted(loops.size(), "loop"))});
  if (!drawing.layers.empty()) layout.add(layers_table(drawing.layers));
  if (!loops.empty()) layout.add(loops_table(loops, layout.style));
}

void lay_out_info(const Layout& layout) {
  const auto& info = layout.result<InfoResult>();
  layout.heading("Contents");
  if (info.model) lay_out_model(*info.model, layout);
  if (info.drawing) lay_out_drawing(*info.drawing, layout);
}

}  // namespace

Presenter info_presenter() { return {.kinds = {"info"}, .pages = lay_out_info}; }

}  // namespace guldin
