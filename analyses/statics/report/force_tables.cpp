#include <fmt/core.h>

#include "analyses/statics/report/tables.hpp"
#include "core/text.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

std::string at_title(const StaticsPage& page) { return "At (" + page.style().units().length.symbol + ")"; }

// In these three, `get` gives an item's ForceCouple.
template <class Item, class Get>
void add_force(const StaticsPage& page, Get get, Listing<Item>& listing) {
  for (int i = 0; i < (page.plane() ? 2 : 3); ++i) {
    listing.number(force_fields()[fmt::format("f{}", "xyz"[i])], Show::always,
                   [&](const Item& item) { return std::invoke(get, item).force[i]; });
  }
}

template <class Item, class Get>
void add_moment(Get get, Listing<Item>& listing) {
  for (int i = 0; i < 3; ++i) {
    listing.number(force_couple_fields()[fmt::format("m{}", "xyz"[i])], Show::unless_zero,
                   [&](const Item& item) { return std::invoke(get, item).moment[i]; });
  }
}

template <class Item, class Get>
void add_components(const StaticsPage& page, Get get, Listing<Item>& listing) {
  add_force(page, get, listing);
  listing.number(force_fields()["magnitude"], Show::unless_zero,
                 [&](const Item& item) { return std::invoke(get, item).magnitude; });
  add_moment(get, listing);
}

Note wrench_note(const StaticsPage& page, const ResultantResult::Wrench& wrench) {
  const auto angle = [&](int i) { return page.style().cell({wrench.direction_angles.value()[i], kAngle}).text; };
  std::vector<std::string> crossings;
  for (const auto& [plane, point] :
       {std::pair{"xy", wrench.xy_point}, {"xz", wrench.xz_point}, {"yz", wrench.yz_point}}) {
    if (point) crossings.push_back(fmt::format("the {} plane at {}", plane, page.position(*point)));
  }
  return {fmt::format("The force makes the angles {}°, {}° and {}° with x, y and z. The central axis meets {} {}.",
                      angle(0), angle(1), angle(2), listed(crossings), page.style().units().length.symbol)};
}

void add_reaction_table(const StaticsPage& page, const Loadings& loadings, bool of_joints) {
  using R = ReactionResult;
  const bool has_forces = std::ranges::any_of(loadings, &Loading::has_forces);
  const char* title = of_joints ? "Joints: what the second part exerts on the first"
                                : "Reactions: what each support exerts on the structure";
  if (!has_forces) title = of_joints ? "Joints, while it slides" : "Contacts, while it slides";
  Listing<R> listing(page, title, {"Combination", of_joints ? "Joint" : "Support", "On", "From", at_title(page)});
  for (const Loading* loading : loadings) {
    for (const R& reaction : of_joints ? loading->joints : loading->supports) {
      const bool slides = reaction.contact && reaction.contact->state == Reaction::State::slides;
      if (!loading->has_forces() && !slides) continue;
      const std::vector<std::string> parts = reaction.between.value_or(std::vector<std::string>(2));
      listing.add_row(reaction, {loading->combination, reaction.name, parts[0], parts[1], page.position(reaction.at)},
                      in_combination(loading->combination, (of_joints ? "joint." : "support.") + reaction.name));
    }
  }
  if (has_forces) add_components(page, &R::components, listing);
  const Show show = has_forces ? Show::unless_zero : Show::always;
  listing.number(reaction_fields()["normal"], show, part_of(&R::contact, &R::Contact::normal))
      .number(reaction_fields()["friction"], show, part_of(&R::contact, &R::Contact::friction))
      .text(
          "State",
          [](const R& reaction) { return reaction.contact ? contact_state_name(*reaction.contact).value_or("") : ""; })
      .finish();
}

}  // namespace

void add_load_table(const StaticsPage& page, const StaticsResult& statics) {
  const Loading& loading = statics.all_loads;
  if (!loading.resultant) return;
  Listing<LoadResult> listing(page, "Loads, with their moments about " + page.position(loading.resultant->about),
                              {"Load", "Case", at_title(page)});
  const auto add_row = [&](const LoadResult& load, const std::string& label, const std::string& path) {
    listing.add_row(
        load, {label, statics.combinations.empty() ? "" : load.load_case.value_or(""), page.position(load.at)}, path);
  };
  for (const LoadResult& load : loading.loads) add_row(load, load.name, "load." + load.name);
  for (const LoadResult& weight : loading.weights) add_row(weight, "weight of " + weight.name, "weight." + weight.name);
  add_components(page, &LoadResult::components, listing);
  listing.text("", [](const LoadResult& load) { return load.is_found() ? "found from equilibrium" : ""; }).finish();
}

void add_resultant_table(const StaticsPage& page, const ResultantResult& resultant) {
  Table table = quantity_table("Resultant of the known loads, about " + page.position(resultant.about));
  const auto add_row = [&](std::string_view name, double value) {
    const ResultSpec& spec = resultant_fields()[name];
    if (std::isnan(value)) return;
    table.rows.push_back({{{std::string(spec.symbol)},
                           page.style().cell({value, spec.dimension}),
                           {page.style().units().symbol(spec.dimension)},
                           {},
                           {std::string(spec.meaning)}},
                          fmt::format("resultant.{}", name)});
  };
  const ForceCouple& sum = resultant.components;
  add_row("fx", sum.force.x);
  add_row("fy", sum.force.y);
  if (resultant.in_space) add_row("fz", sum.force.z);
  add_row("magnitude", sum.magnitude);
  if (resultant.in_plane) {
    add_row("angle", resultant.in_plane->angle);
  } else {
    add_row("mx", sum.moment.x);
    add_row("my", sum.moment.y);
  }
  add_row("mz", sum.moment.z);
  if (resultant.in_space) add_row("moment", resultant.moment);
  if (resultant.moment_about_axis) add_row("moment_about_axis", *resultant.moment_about_axis);
  if (resultant.in_plane) {
    add_row("x_intercept", resultant.in_plane->x_intercept);
    add_row("y_intercept", resultant.in_plane->y_intercept);
  } else {
    add_row("wrench_moment", resultant.in_space.value().moment);
    add_row("pitch", resultant.in_space.value().pitch);
  }
  page.add(std::move(table));
  using Kind = ResultantResult::Kind;
  if (resultant.kind == Kind::couple) page.add(Note{"These loads reduce to a couple, which has no line of action."});
  if (resultant.kind == Kind::none) page.add(Note{"These loads balance each other."});
  if (resultant.in_space && resultant.in_space->direction_angles) page.add(wrench_note(page, *resultant.in_space));
}

void add_reaction_tables(const StaticsPage& page, const Loadings& loadings) {
  add_reaction_table(page, loadings, false);
  add_reaction_table(page, loadings, true);
}

void add_pin_table(const StaticsPage& page, const Loadings& loadings) {
  Listing<PinResult> listing(page, "Pin forces: what each pin exerts on the body", {"Combination", "Body", "Pin"});
  for (const Loading* loading : loadings) {
    for (const BodyResult& body : loading->bodies) {
      for (const PinResult& pin : body.pins) {
        // A pin that joins nothing only passes on a load or a reaction.
        if (pin.joins.empty()) continue;
        listing.add_row(pin, {loading->combination, body.name, pin.name},
                        in_combination(loading->combination, fmt::format("body.{}.at.{}", body.name, pin.name)));
      }
    }
  }
  add_components(page, &PinResult::components, listing);
  listing.text("Joins it to", [](const PinResult& pin) { return listed(pin.joins, 4); }).finish();
}

void add_displacement_table(const StaticsPage& page, const Loading& loading) {
  Listing<PointResult> listing(page, "Movements of the points", {"Point"});
  for (const PointResult& point : loading.points) {
    const Vec3& u = point.displacement;
    if (std::abs(u.x) > 0 || std::abs(u.y) > 0 || std::abs(u.z) > 0)
      listing.add_row(point, {point.name}, "point." + point.name);
  }
  for (int i = 0; i < 3; ++i) {
    listing.displacement(displacement_fields()[fmt::format("u{}", "xyz"[i])],
                         [i](const PointResult& point) { return point.displacement[i]; });
  }
  listing.finish();
}

void add_free_body_tables(const StaticsPage& page, const Loading& loading) {
  for (const FreeBodyResult& part : loading.free_bodies) {
    Listing<ForceCouple> listing(page,
                                 fmt::format("Free body {}: the forces on it, with their moments about {}", part.name,
                                             page.position(part.about)),
                                 {"From", "On", at_title(page)});
    std::size_t index = 0;
    for (const FreeBodyResult::ExternalForce& force : part.forces.value()) {
      listing.add_row(force.components,
                      {std::string(trimmed(force.cause + " " + force.name)), force.on, page.position(force.at)},
                      fmt::format("free_body.{}.forces.{}", part.name, index++));
    }
    listing.add_row(part.sum.value(), {"Sum", "", ""}, fmt::format("free_body.{}.sum", part.name));
    add_components(page, std::identity{}, listing);
    listing.finish();
  }
}

void add_sums_table(const StaticsPage& page, const Diagnosis& diagnosis) {
  const Diagnosis::Sums& sums = diagnosis.sums.value();
  if (!std::isnan(sums.total.force.x + sums.total.force.y + sums.total.moment.z)) {
    Listing<ForceCouple> listing(page, "Equilibrium of the whole, with moments about " + page.position(sums.about),
                                 {""});
    listing.add_row(sums.loads, {"Loads"}, "statics.sums.loads");
    listing.add_row(sums.reactions, {"Reactions"}, "statics.sums.reactions");
    listing.add_row(sums.total, {"Sum"}, "statics.sums.total");
    add_force(page, std::identity{}, listing);
    add_moment(std::identity{}, listing);
    listing.finish();
  }
  page.add(Note{fmt::format("Residual: the greatest imbalance of any equation is {} of the greatest load.",
                            rounded_text(diagnosis.residual, 2))});
}

}  // namespace guldin
