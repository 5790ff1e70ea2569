#include "report/basis.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/head.hpp"

namespace guldin {

Table warnings_table(const std::vector<Warning>& warnings) {
  Table table{Table::Kind::listing, "Warnings", {{""}, {""}}, {}};
  for (const Warning& warning : warnings) table.rows.push_back({{{warning.code()}, {warning.message}}, "warnings"});
  return table;
}

Table sources_table(const Results& results) {
  Table table{Table::Kind::listing, "", {{""}, {""}}, {}};
  for (const std::string& file : results.files) {
    table.rows.push_back({{{"Source"}, {file}}});
    if (const auto taken = results.checksums.find(file); taken != results.checksums.end())
      table.rows.push_back({{{"SHA-256"}, {taken->second}}});
  }
  table.rows.push_back({{{"Program"}, {program_name()}}});
  return table;
}

std::string units_of(const Results& results) {
  const Units& units = results.units;
  return fmt::format("Lengths are in {}, forces in {}, masses in {} and angles in degrees, unless stated.",
                     units.length.symbol, units.force.symbol, units.mass.symbol);
}

std::string signs_of(const Presentation& presentation, const Results& results, bool negative_products) {
  std::vector<std::string_view> sentences;
  for (const Presenter& presenter : presentation.presenters) {
    for (const Presenter::SignConvention& sign : presenter.signs) {
      const bool applies = std::ranges::count(results.topics, sign.kind, &Topic::kind) > 0;
      if (applies && std::ranges::count(sentences, sign.sentence) == 0) sentences.push_back(sign.sentence);
    }
  }
  if (sentences.empty()) return "";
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
    text += fmt::format("{} {} in {} ({})", text.empty() ? "Largest relative error estimate:" : ";",
                        rounded_text(worst, 2), topic.path(), name);
  }
  return text.empty() ? text : text + ".";
}

}  // namespace guldin
