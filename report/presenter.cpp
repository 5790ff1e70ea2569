#include "report/presenter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "report/layout.hpp"
#include "report/marks/palette.hpp"

namespace guldin {
namespace {

Note model_note(const Value& model, const NumberStyle& style) {
  const Vec3 size = vector_at(model, "box.size");
  const auto side = [&](int i) { return style.cell({size[i], kLength}, 1e-9 * norm(size)).text; };
  const bool assumed = *model.find("unit_assumed")->as<bool>();
  return {fmt::format("{}: {}, file unit {}{}, overall {} × {} × {} {}.", model.text("file"), model.text("format"),
                      model.text("unit") == "in" ? "inch" : model.text("unit"), assumed ? " (assumed)" : "", side(0),
                      side(1), side(2), style.units().length.symbol)};
}

Table stored_table(const Value& stored, const NumberStyle& style, double model_size) {
  Table table{Table::Kind::listing,
              "Figures stored by the exporting program",
              {{""}, {"In the file"}, {"Guldin differs by"}},
              {}};
  const auto add = [&](const std::string& name, const std::string& label, const std::string& value,
                       const std::string& deviation) {
    if (stored.find(name) == nullptr) return;
    table.rows.push_back({{{label}, {value}, {deviation}}, "model.stored." + name});
  };
  const auto relative = [&](const std::string& name) {
    return rounded_text(stored.number("deviation." + name), 2) + " of it";
  };
  add("volume", "volume", style.with_unit({stored.number("volume"), kVolume}), relative("volume"));
  add("surface_area", "surface area", style.with_unit({stored.number("surface_area"), kArea}),
      relative("surface_area"));
  add("centroid", stored.text("centroid_of") == "mass" ? "centre of mass, by the file's densities" : "centroid",
      style.point(vector_at(stored, "centroid"), model_size) + " " + style.units().length.symbol,
      NumberStyle(style.units(), 2).with_unit({stored.number("deviation.centroid"), kLength}));
  return table;
}

std::uint32_t colour_of(const Mark& mark) {
  if (mark.role == "axis") return tint::kAxes.at(mark.label.front() - '1');
  if (mark.role == "shear-centre") return tint::kShearCentre;
  return tint::kCentroid;
}

}  // namespace

void Layout::heading(std::string_view title) const {
  add(Heading{fmt::format("{}{}{}{}{}", title, topic.name.empty() ? "" : " ", topic.name,
                          topic.subject.empty() ? "" : ": ", topic.subject)});
}

Table quantity_table(std::string_view title) {
  return {Table::Kind::quantities,
          std::string(title),
          {{"Symbol"}, {"Value", true}, {"Unit"}, {"Also", true}, {"Meaning"}},
          {}};
}

Document to_document(const Presentation& presentation, const Results& results, const DocumentOptions& options) {
  const Value& values = results.values;
  const NumberStyle style(results.units, std::clamp(options.digits, 1, 15));
  const double model_size = norm(vector_at(values, "model.box.size"));
  Document document{{}, results.warnings.list()};
  if (values.find("title") != nullptr) document.blocks.emplace_back(Heading{values.text("title")});
  if (values.find("error") != nullptr)
    document.blocks.emplace_back(Note{"No results. " + values.text("error.message")});
  for (const Presenter& presenter : presentation.presenters) {
    if (presenter.summary != nullptr) presenter.summary(results, style, document);
  }
  if (const Value* model = values.find("model")) document.blocks.emplace_back(model_note(*model, style));
  for (const Topic& topic : results.topics) {
    const Layout layout{topic, *values.find(topic.path()), model_size, style, document, results, options};
    for (const Presenter& presenter : presentation.presenters) {
      if (std::ranges::count(presenter.kinds, topic.kind) > 0) presenter.pages(layout);
    }
  }
  for (const Presenter& presenter : presentation.presenters) {
    if (options.figures && presenter.figures != nullptr) presenter.figures(results, style, document);
  }
  if (values.find("model.stored.deviation") != nullptr) {
    document.blocks.emplace_back(stored_table(*values.find("model.stored"), style, model_size));
  }
  if (values.find("timing") != nullptr) {
    document.blocks.emplace_back(Note{fmt::format("Read in {:.3g} s, computed in {:.3g} s.",
                                                  values.number("timing.read"), values.number("timing.compute"))});
  }
  return document;
}

std::vector<Mark> to_marks(const Presentation& presentation, const Results& results, const MarkOptions& options) {
  std::vector<Mark> marks = results.marks;
  for (Mark& mark : marks) mark.colour = colour_of(mark);
  for (const auto part : {&Presenter::marks, &Presenter::last_marks}) {
    for (const Presenter& presenter : presentation.presenters) {
      if (presenter.*part != nullptr) (presenter.*part)(results, options, marks);
    }
  }
  return marks;
}

}  // namespace guldin
