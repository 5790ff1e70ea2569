// How each kind of topic is laid out in a document. Only to_document() calls these.
#pragma once

#include <string_view>

#include "report/document.hpp"
#include "report/numbers.hpp"

namespace guldin {

struct Layout {
  const Topic& topic;
  const Value& value;  // the topic's
  double model_size;   // the diagonal of the model's box
  const NumberStyle& style;
  Document& document;
  const Results& results;
  const DocumentOptions& options;

  void add(Block block) const { document.blocks.push_back(std::move(block)); }
  // "Section arm: face 3"
  void heading(std::string_view title) const;
};

void lay_out_section(const Layout& layout);
void lay_out_stress(const Layout& layout, const Results& results);
void lay_out_scan(const Layout& layout);
void lay_out_mass(const Layout& layout);
void lay_out_surface(const Layout& layout);
void lay_out_curve(const Layout& layout);
void lay_out_revolve(const Layout& layout);
void lay_out_info(const Layout& layout);
void lay_out_profiles(const Layout& layout);

// Loads, their resultant, and the equilibrium under them and under each combination.
void lay_out_statics(const Results& results, const NumberStyle& style, Document& document);

// Those of a study, under all its loads and under each combination.
void lay_out_cuts(const Results& results, const NumberStyle& style, Document& document);

// What comes before a study's topics: its checks, what was found, and its parameters.
void lay_out_verdict(const Results& results, const NumberStyle& style, Document& document);

// With its columns, and no rows yet.
Table quantity_table(std::string_view title);

Vec3 vector_at(const Value& value, const std::string& path);
// None if the path holds no fields.
const Value::Fields& fields_at(const Value& value, std::string_view path);

}  // namespace guldin
