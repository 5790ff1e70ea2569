#include "report/head.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "report/data_sheet.hpp"
#include "report/presenter.hpp"

namespace guldin {
namespace {

std::string title_of(const Results& results) {
  if (!results.title.empty()) return results.title;
  if (!results.files.empty()) return std::filesystem::path(results.files.front()).filename().string();
  if (results.model) return results.model->file;
  return results.topics.empty() || results.topics[0].subject.empty() ? "Results" : results.topics[0].subject;
}

std::string signs_of(const Presentation& presentation, const Results& results, bool negative_products) {
  std::vector<std::string_view> sentences;
  for (const Presenter& presenter : presentation.presenters) {
    for (const Presenter::SignConvention& sign : presenter.signs) {
      const bool applies = std::ranges::count(results.topics, sign.kind, &Topic::kind) > 0;
      if (applies && std::ranges::count(sentences, sign.sentence) == 0) sentences.push_back(sign.sentence);
    }
  }
  std::string text = "Axes are right-handed, and angles run counter-clockwise from +x.";
  for (const std::string_view sentence : sentences) text += fmt::format(" {}", sentence);
  if (negative_products) text += " A product that is marked −∫ has the opposite sign.";
  return text;
}

// The worst figure of each topic; the topic itself lists the others.
std::string errors_of(const Results& results) {
  std::string text;
  for (const Topic& topic : results.topics) {
    std::string name;
    double worst = -1;
    for (const Field& error : fields_at(results.values, topic.path() + ".error")) {
      const auto* estimate = error.value.as<Quantity>();
      if (estimate == nullptr || estimate->value <= worst) continue;
      worst = estimate->value;
      name = error.name;
    }
    if (name.empty()) continue;
    text += fmt::format("{} {} in {} ({})", text.empty() ? "Largest relative estimate:" : ";", rounded_text(worst, 2),
                        topic.path(), name);
  }
  return text.empty() ? text : text + ".";
}

Table basis_table(const Presentation& presentation, const Results& results, bool negative_products) {
  Table table{Table::Kind::listing, "Basis", {{""}, {""}}, {}};
  const auto add = [&table](const std::string& label, const std::string& text) {
    if (!text.empty()) table.rows.push_back({{{label}, {text}}});
  };
  for (const std::string& file : results.files) {
    add("Source", file);
    if (const auto taken = results.checksums.find(file); taken != results.checksums.end())
      add("SHA-256", taken->second);
  }
  const Units& units = results.units;
  add("Units", fmt::format("Lengths in {}, forces in {}, masses in {} and angles in degrees, unless stated.",
                           units.length.symbol, units.force.symbol, units.mass.symbol));
  add("Signs", signs_of(presentation, results, negative_products));
  add("Errors", errors_of(results));
  add("Program", program_name());
  return table;
}

Table materials_table(const Results& results) {
  const NumberStyle style(results.units, DocumentOptions{}.digits);
  const Unit density = style.density_unit();
  const Unit stress = style.stress_unit();
  Table table{Table::Kind::listing,
              "Materials named",
              {{"Material"},
               {"Density (" + density.symbol + ")", true},
               {"E (" + stress.symbol + ")", true},
               {"Poisson's ratio", true},
               {"Yield (" + stress.symbol + ")", true}},
              {}};
  const auto cell = [&style](double number) { return style.cell({number, kNumber}); };
  for (const NamedMaterial& material : results.materials) {
    table.rows.push_back({{{material.name},
                           cell(material.density / density.size),
                           cell(material.e / stress.size),
                           cell(material.poisson),
                           material.yield_steps ? Cell{"by thickness"} : cell(material.yield / stress.size)},
                          "material." + material.name});
  }
  return table;
}

Table warnings_table(const std::vector<Warning>& warnings) {
  Table table{Table::Kind::listing, "Warnings", {{""}, {""}}, {}};
  for (const Warning& warning : warnings) table.rows.push_back({{{warning.code()}, {warning.message}}, "warnings"});
  return table;
}

bool is_verdict(const Block& block) {
  const auto* table = std::get_if<Table>(&block);
  return table != nullptr && table->is_verdict;
}

}  // namespace

Report to_report(const Presentation& presentation, const Results& results, DocumentOptions options) {
  options.figures = true;
  Document document = to_document(presentation, results, options);
  const bool is_data_sheet = suits_data_sheet(results, document);
  Report report{title_of(results), std::move(document.blocks), {}, is_data_sheet};
  std::vector<Block>& blocks = report.blocks;
  if (results.refusal) return report;
  if (!results.title.empty()) blocks.erase(blocks.begin());
  std::vector<Table> head{warnings_table(document.warnings),
                          basis_table(presentation, results, options.negative_products), materials_table(results)};
  std::erase_if(head, [](const Table& table) { return table.rows.empty(); });
  if (report.is_data_sheet) {
    blocks = data_sheet_of(std::move(blocks), {head.begin(), head.end()});
    return report;
  }
  blocks.insert(std::ranges::find_if_not(blocks, is_verdict), head.begin(), head.end());
  return report;
}

std::string program_name() { return "Guldin " GULDIN_VERSION; }

}  // namespace guldin
