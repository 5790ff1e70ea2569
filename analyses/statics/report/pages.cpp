#include "analyses/statics/report/pages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "analyses/statics/quantities.hpp"
#include "analyses/statics/report/figures/figures.hpp"
#include "analyses/statics/report/marks/marks.hpp"
#include "core/text.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {
namespace {

const std::vector<std::string_view> kMoments{"mx", "my", "mz"};

std::string at_title(const StaticsLayout& layout) { return "At (" + layout.style().units().length.symbol + ")"; }

bool stands(const Solved& solved) { return solved.values->text("statics.status") != "no-equilibrium"; }

// A structure that buckles or rolls over keeps the forces under which it does.
bool has_forces(const Solved& solved) {
  const std::string failure = solved.values->text("statics.failure");
  return stands(solved) || failure == "buckling" || failure == "unstable";
}

bool any_member(const Value& values, const std::function<bool(const Value&)>& test) {
  return std::ranges::any_of(fields_at(values, "member"), [&](const Field& member) { return test(member.value); });
}

Note signs(const StaticsLayout& layout, const Value& values) {
  std::string text = layout.plane() ? "Signs: x points right and y up; moments are positive counter-clockwise."
                                    : "Signs: the axes are right-handed, and so are moments about them.";
  if (values.find("member") != nullptr) text += " An axial force N is positive in tension.";
  if (any_member(values, [](const Value& member) { return member.text("type") == "beam"; })) {
    text +=
        " Along a beam, s runs from its first end; M is positive where it sags, V is dM/ds, and δ is positive "
        "upwards.";
    text += layout.plane() ? " The top of an upright beam is its left side."
                           : " Up is the section's y, and lateral is its x.";
  }
  return {text};
}

void add_loads(const StaticsLayout& layout, const Value& values) {
  Listing loads{"Loads, with their moments about " + layout.place(values, "resultant.about"),
                "force",
                {"Load", "Case", at_title(layout)},
                layout.components(),
                {"magnitude", "mx", "my", "mz"},
                {""}};
  for (const std::string_view kind : {"load", "weight"}) {
    for (const auto& [name, load] : fields_at(values, kind)) {
      loads.entries.push_back(
          {{kind == "load" ? name : "weight of " + name, values.find("combination") != nullptr ? load.text("case") : "",
            layout.place(load, "at")},
           &load,
           {load.find("found") != nullptr ? "found from equilibrium" : ""},
           fmt::format("{}.{}", kind, name)});
    }
  }
  layout.add(loads);
}

std::string wrench_words(const StaticsLayout& layout, const Value& resultant) {
  const auto angle = [&](int i) {
    return layout.style().cell({resultant.number(fmt::format("direction_angles.{}", i)), kAngle}).text;
  };
  std::vector<std::string> crossings;
  for (const std::string plane : {"xy", "xz", "yz"}) {
    const std::string place = layout.place(resultant, plane + "_point");
    if (!place.empty()) crossings.push_back(fmt::format("the {} plane at {}", plane, place));
  }
  return fmt::format("The force makes the angles {}°, {}° and {}° with x, y and z. The central axis meets {} {}.",
                     angle(0), angle(1), angle(2), listed(crossings), layout.style().units().length.symbol);
}

void add_resultant(const StaticsLayout& layout, const Value& resultant) {
  Table table{Table::Kind::quantities,
              "Resultant of the known loads, about " + layout.place(resultant, "about"),
              {{"Symbol"}, {"Value", true}, {"Unit"}, {"Also", true}, {"Meaning"}},
              {}};
  for (const ResultSpec& spec : statics_quantities("resultant")) {
    const Quantity quantity{resultant.number(spec.name), spec.dimension};
    const bool spatial = spec.name == "fz" || spec.name == "mx" || spec.name == "my" || spec.name == "moment";
    if (std::isnan(quantity.value) || (spatial && layout.plane())) continue;
    table.rows.push_back({{{std::string(spec.symbol)},
                           layout.style().cell(quantity),
                           {layout.style().units().symbol(spec.dimension)},
                           {},
                           {std::string(spec.meaning)}},
                          fmt::format("resultant.{}", spec.name)});
  }
  layout.add(Block{std::move(table)});
  const std::string kind = resultant.text("kind");
  if (kind == "couple") layout.add(Note{"These loads reduce to a couple, which has no line of action."});
  if (kind == "none") layout.add(Note{"These loads balance each other."});
  if (!layout.plane() && resultant.number("magnitude") > 0) layout.add(Note{wrench_words(layout, resultant)});
}

void add_restraints(const StaticsLayout& layout, const std::vector<Solved>& solutions, const std::string& kind) {
  const bool joints = kind == "joint";
  Listing listing{joints ? "Joints: what the second part exerts on the first"
                         : "Reactions: what each support exerts on the structure",
                  "force",
                  {"Combination", joints ? "Joint" : "Support", "On", "From", at_title(layout)},
                  layout.components(),
                  {"magnitude", "mx", "my", "mz", "normal", "friction"},
                  {"State"}};
  for (const Solved& solved : solutions) {
    for (const auto& [name, value] : fields_at(*solved.values, kind)) {
      if (!has_forces(solved) && value.text("state") != "slides") continue;
      listing.entries.push_back(
          {{solved.name, name, value.text("between.0"), value.text("between.1"), layout.place(value, "at")},
           &value,
           {value.text("state")},
           solved.path(kind, name)});
    }
  }
  if (std::ranges::none_of(solutions, has_forces)) {
    listing.title = joints ? "Joints, while it slides" : "Contacts, while it slides";
    listing.always = {"normal", "friction"};
    listing.optional = {};
  }
  layout.add(listing);
}

// A pin that joins nothing only hands on a load or a reaction.
void add_pins(const StaticsLayout& layout, const std::vector<Solved>& solutions) {
  Listing pins{"Pin forces: what each pin exerts on the body",
               "force",
               {"Combination", "Body", "Pin"},
               layout.components(),
               {"magnitude"},
               {"Joins it to"}};
  for (const Solved& solved : solutions) {
    for (const auto& [body, value] : fields_at(*solved.values, "body")) {
      for (const auto& [point, pin] : fields_at(value, "at")) {
        std::vector<std::string> others;
        for (const Value& other : pin.list("joins")) others.push_back(*other.as<std::string>());
        if (others.empty()) continue;
        pins.entries.push_back({{solved.name, body, point},
                                &pin,
                                {listed(others, 4)},
                                solved.path("body", fmt::format("{}.at.{}", body, point))});
      }
    }
  }
  layout.add(pins);
}

void add_movements(const StaticsLayout& layout, const Solved& solved) {
  Listing points{"Movements of the points", "point", {"Point"}, {}, {"ux", "uy", "uz"}};
  for (const auto& [name, point] : fields_at(*solved.values, "point")) {
    const auto moves = [](const Field& part) {
      return part.value.as<Quantity>() && part.value.as<Quantity>()->value != 0;
    };
    if (std::ranges::any_of(*point.as<Value::Fields>(), moves)) {
      points.entries.push_back({{name}, &point, {}, solved.path("point", name)});
    }
  }
  layout.add(points);
}

void add_free_bodies(const StaticsLayout& layout, const Solved& solved) {
  for (const auto& [name, part] : fields_at(*solved.values, "free_body")) {
    Listing forces{
        fmt::format("Free body {}: the forces on it, with their moments about {}", name, layout.place(part, "about")),
        "force",
        {"From", "On", at_title(layout)},
        layout.components(),
        {"magnitude", "mx", "my", "mz"}};
    for (const Value& force : part.list("forces")) {
      forces.entries.push_back({{std::string(trimmed(force.text("cause") + " " + force.text("name"))), force.text("on"),
                                 layout.place(force, "at")},
                                &force,
                                {},
                                solved.path("free_body", fmt::format("{}.forces.{}", name, forces.entries.size()))});
    }
    forces.entries.push_back({{"Sum", "", ""}, part.find("sum"), {}, solved.path("free_body", name + ".sum")});
    layout.add(forces);
  }
}

void add_sums(const StaticsLayout& layout, const Value& statics) {
  Listing sums{"Equilibrium of the whole, with moments about " + layout.place(statics, "sums.about"),
               "force",
               {""},
               layout.components(),
               kMoments};
  for (const auto& [label, name] : {std::pair{"Loads", "loads"}, {"Reactions", "reactions"}, {"Sum", "total"}}) {
    const std::string path = std::string("sums.") + name;
    sums.entries.push_back({{label}, statics.find(path), {}, "statics." + path});
  }
  const Value& total = *statics.find("sums.total");
  if (!std::isnan(total.number("fx") + total.number("fy") + total.number("mz"))) layout.add(sums);
  layout.add(Note{fmt::format("Residual: the greatest imbalance of any equation is {} of the greatest load.",
                              rounded_text(statics.number("residual"), 2))});
}

void add_forces(const StaticsLayout& layout, std::vector<Solved> solutions) {
  add_restraints(layout, solutions, "support");
  add_restraints(layout, solutions, "joint");
  std::erase_if(solutions, [](const Solved& solved) { return !has_forces(solved); });
  add_pins(layout, solutions);
  lay_out_members(layout, solutions);
}

void add_combinations(const StaticsLayout& layout, const Value& values) {
  Table table{Table::Kind::listing, "", {{"Combination"}, {"Loads"}, {"Status"}}, {}};
  std::vector<Solved> solutions;
  std::vector<Note> notes;
  for (const auto& [name, combination] : fields_at(values, "combination")) {
    std::string sum;
    for (const auto& [load_case, factor] : fields_at(combination, "factors")) {
      const double number = factor.as<Quantity>()->value;
      const std::string_view sign = number < 0 ? (sum.empty() ? "−" : " − ") : (sum.empty() ? "" : " + ");
      sum += fmt::format("{}{} × {}", sign, rounded_text(std::abs(number), 6), load_case);
    }
    solutions.push_back({name, &combination});
    table.rows.push_back({{{name}, {sum}, {combination.text("statics.status")}}, "combination." + name});
    if (!stands(solutions.back())) notes.push_back({name + ": " + combination.text("statics.words")});
  }
  if (solutions.empty()) return;
  layout.add(Heading{"Combinations"});
  layout.add(Block{std::move(table)});
  for (const Note& note : notes) layout.add(note);
  add_forces(layout, solutions);
}

}  // namespace

void lay_out_statics(const Results& results, const NumberStyle& style, Document& document) {
  const StaticsLayout layout(results, style, document);
  const Value& values = results.values;
  const Value* statics = values.find("statics");
  const bool combined = values.find("combination") != nullptr;
  layout.add(Heading{statics == nullptr ? "Force system"
                     : combined         ? "Statics, with every load acting once"
                                        : "Statics"});
  if (statics != nullptr) layout.add(Note{statics->text("words")});
  layout.add(signs(layout, values));
  add_loads(layout, values);
  // Beside reactions, the sums of equilibrium show the resultant well enough, unless the study asks for it.
  const auto is_resultant = [](const Topic& topic) { return topic.kind == "resultant"; };
  if (std::ranges::any_of(results.topics, is_resultant)) add_resultant(layout, *values.find("resultant"));
  if (statics == nullptr) return;
  const Solved solved{"", &values};
  add_forces(layout, {solved});
  if (stands(solved)) {
    lay_out_diagrams(layout, solved);
    add_movements(layout, solved);
    add_free_bodies(layout, solved);
    add_sums(layout, *statics);
  }
  add_combinations(layout, values);
}

Presenter statics_presenter() {
  return {
      .kinds = {"resultant", "statics"},
      .pages =
          [](const Layout& layout) {
            const bool is_solved = layout.results.values.find("statics") != nullptr;
            if (layout.topic.kind == (is_solved ? "statics" : "resultant"))
              lay_out_statics(layout.results, layout.style, layout.document);
          },
      .figures = add_statics_figures,
      .marks = add_statics_marks,
      .signs = {{"statics", "Tension is positive."},
                {"statics", "A reaction is what the ground exerts on the structure. A sagging moment is positive."}}};
}

}  // namespace guldin
