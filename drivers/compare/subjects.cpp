#include "drivers/compare/subjects.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "drivers/list.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

// They list a file's or a catalogue's contents, or say where results come from.
constexpr std::string_view kNotCompared[] = {"model", "info", "profiles", "compare", "timing", "title", "factors"};

bool is_named_kind(std::string_view kind) {
  return kind == "material" || std::ranges::any_of(analyses(), [kind](const Analysis& analysis) {
           const ResultSpec* spec = find_spec(analysis.results, kind);
           return spec != nullptr && spec->is_named;
         });
}

// A name may hold a full stop, so it is no path.
const Value& field_named(const Value& table, std::string_view name) {
  static const Value none;
  const Value::Fields& fields = fields_at(table);
  const auto found = std::ranges::find(fields, name, &Field::name);
  return found == fields.end() ? none : found->value;
}

// Entries that share a name, such as a product's instances of two materials, are one part. It has no one centre.
void merge(const std::vector<ComparedFigure>& more, std::vector<ComparedFigure>& figures) {
  std::erase_if(figures,
                [](const ComparedFigure& figure) { return figure.name == "centre" || figure.name == "centroid"; });
  for (ComparedFigure& figure : figures) {
    const auto addend = std::ranges::find(more, figure.name, &ComparedFigure::name);
    const Value value = addend == more.end() ? Value() : addend->value;
    const std::vector<Quantity> a = numbers_in(figure.value);
    const std::vector<Quantity> b = numbers_in(value);
    if (!a.empty() && !b.empty()) {
      figure.value = Quantity{a[0].value + b[0].value, a[0].dimension};
      figure.error += addend->error;
    } else if (figure.value.as<std::string>() == nullptr || value.as<std::string>() == nullptr) {
      figure.value = Value();
    } else if (*value.as<std::string>() != *figure.value.as<std::string>()) {
      figure.value = std::string("several");
    }
  }
}

class Collector {
 public:
  // All the results, or a combination's.
  void add_tables(const Value& tables, const Value& others, const std::string& combination) {
    const std::string prefix = combination.empty() ? "" : combination + ".";
    for (const Field& kind : fields_at(tables)) {
      if (kind.name == kCombination || std::ranges::count(kNotCompared, kind.name) > 0) continue;
      add_kind(kind, field_named(others, kind.name), prefix + kind.name, combination);
    }
    add_reaction_errors(tables, combination);
  }

  std::vector<Subject> subjects;

 private:
  void add_kind(const Field& kind, const Value& other, const std::string& path, const std::string& parent) {
    const Value::Fields& others = fields_at(other);
    if (!is_named_kind(kind.name) || is_unnamed(kind.value)) {
      const bool takes_name = is_named_kind(kind.name) && others.size() == 1 && !is_unnamed(other);
      return add_table(kind.name, kind.value, takes_name ? others[0].value : other,
                       takes_name ? path + "." + others[0].name : path, parent);
    }
    for (const Field& table : fields_at(kind.value)) {
      const Value& its_other = kind.name != "mass" || is_unnamed(other) ? other : field_named(other, table.name);
      add_table(kind.name, table.value, its_other, path + "." + table.name, parent);
    }
  }

  void add_table(const std::string& kind, const Value& table, const Value& other, const std::string& path,
                 const std::string& parent) {
    subjects.push_back({kind, path, parent, figures_of(kind, table), table.text("that") + table.text("is")});
    if (kind == "mass") add_parts(table.list("parts"), other.list("parts"), path);
  }

  void add_parts(const Value::List& parts, const Value::List& others, const std::string& mass) {
    // A lone part is often named after its file, and its size is the whole's.
    if (parts.size() == 1 && others.size() == 1) {
      std::vector<ComparedFigure> figures = figures_of("part", parts[0]);
      std::erase_if(figures, [](const auto& figure) { return figure.name != "count" && figure.name != "material"; });
      subjects.push_back({"part", mass + ".part", mass, std::move(figures)});
      return;
    }
    std::map<std::string, std::size_t> indices;
    for (const Value& part : parts) {
      const auto [index, is_new] = indices.try_emplace(part.text("name"), subjects.size());
      if (is_new) {
        subjects.push_back({"part", mass + ".parts." + index->first, mass, figures_of("part", part)});
      } else {
        merge(figures_of("part", part), subjects[index->second].figures);
      }
    }
  }

  // Elastic bodies state one error for all reactions, over the greatest of them.
  void add_reaction_errors(const Value& tables, const std::string& combination) {
    const double error = tables.number("elastic.error.reactions");
    if (std::isnan(error)) return;
    std::vector<ComparedFigure*> forces;
    double greatest = 0;
    for (Subject& subject : subjects) {
      if (subject.parent != combination || (subject.kind != "support" && subject.kind != "joint")) continue;
      for (ComparedFigure& figure : subject.figures) {
        const auto* force = figure.value.as<Quantity>();
        if (force == nullptr || force->dimension != kForce) continue;
        greatest = std::max(greatest, std::abs(force->value));
        forces.push_back(&figure);
      }
    }
    for (ComparedFigure* force : forces) force->error += error * greatest;
  }
};

}  // namespace

std::vector<Subject> subjects_of(const Revision& revision, const Revision& other) {
  Collector collector;
  collector.add_tables(revision.values, other.values, "");
  for (const Field& combination : fields_at(revision.values, kCombination)) {
    const std::string path = std::string(kCombination) + "." + combination.name;
    collector.subjects.push_back(
        {std::string(kCombination), path, "", figures_of("factors", field_named(combination.value, "factors"))});
    collector.add_tables(combination.value, field_named(field_named(other.values, kCombination), combination.name),
                         path);
  }
  return std::move(collector.subjects);
}

}  // namespace guldin
