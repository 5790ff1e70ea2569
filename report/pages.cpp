#include "report/pages.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/unknown.hpp"

namespace guldin {
namespace {

Vec3 size_of(const ModelSummary& model) {
  return model.box.empty() ? Vec3{kUnknown, kUnknown, kUnknown} : model.box.size();
}

Table stored_table(const StoredFigures& stored, const NumberStyle& style, double model_size) {
  Table table{Table::Kind::listing,
              "Figures stored by the exporting program",
              {{""}, {"In the file"}, {"Guldin differs by"}},
              {}};
  const StoredFigures::Deviation& deviation = stored.deviation.value();
  const auto add = [&](const std::string& name, const std::string& label, const std::string& value,
                       const std::string& difference) {
    table.rows.push_back({{{label}, {value}, {difference}}, "model.stored." + name});
  };
  const auto relative = [](std::optional<double> share) { return rounded_text(share.value(), 2) + " of it"; };
  if (stored.volume) add("volume", "volume", style.with_unit({*stored.volume, kVolume}), relative(deviation.volume));
  if (stored.area)
    add("surface_area", "surface area", style.with_unit({*stored.area, kArea}), relative(deviation.area));
  if (stored.centroid) {
    add("centroid", stored.is_centre_of_mass ? "centre of mass, by the file's densities" : "centroid",
        style.point(*stored.centroid, model_size) + " " + style.units().length.symbol,
        NumberStyle(style.units(), 2).with_unit({deviation.centroid.value(), kLength}));
  }
  return table;
}

}  // namespace

NumberStyle style_of(const Results& results, const DocumentOptions& options) {
  return {results.units, std::clamp(options.digits, 1, 15)};
}

Note model_note(const ModelSummary& model, const NumberStyle& style) {
  const Vec3 size = size_of(model);
  const auto side = [&](int i) { return style.cell({size[i], kLength}, 1e-9 * norm(size)).text; };
  return {fmt::format("{}: {}, file unit {}{}, overall {} × {} × {} {}.", model.file, model.format,
                      model.unit == "in" ? "inch" : model.unit, model.unit_assumed ? " (assumed)" : "", side(0),
                      side(1), side(2), style.units().length.symbol)};
}

Document pages_of(const Presentation& presentation, const Results& results, std::span<const Topic> topics,
                  const DocumentOptions& options) {
  const NumberStyle style = style_of(results, options);
  const double model_size = results.model ? norm(size_of(*results.model)) : kUnknown;
  Document document{{}, results.warnings.list()};
  if (results.refusal) document.blocks.emplace_back(Note{fmt::format("No results. {}", results.refusal->what())});
  for (const Presenter& presenter : presentation.presenters) {
    if (presenter.summary != nullptr) presenter.summary(results, style, document);
  }
  if (results.model) document.blocks.emplace_back(model_note(*results.model, style));
  for (const Topic& topic : topics) {
    const Layout layout{topic, *results.values.find(topic.path()), model_size, style, document, results, options};
    for (const Presenter& presenter : presentation.presenters) {
      if (std::ranges::count(presenter.kinds, topic.kind) > 0) presenter.pages(layout);
    }
  }
  for (const Presenter& presenter : presentation.presenters) {
    if (options.figures && presenter.figures != nullptr) presenter.figures(results, style, document);
  }
  if (results.model && results.model->stored && results.model->stored->deviation) {
    document.blocks.emplace_back(stored_table(*results.model->stored, style, model_size));
  }
  if (const auto& timing = results.timing) {
    document.blocks.emplace_back(
        Note{fmt::format("Read in {:.3g} s, computed in {:.3g} s.", timing->read, timing->compute)});
  }
  return document;
}

}  // namespace guldin
