#include "analyses/elastic/report/inp.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "analyses/elastic/report/nodal_restraints.hpp"
#include "analyses/elastic/report/subdivision.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "elasticity/solver/nodal_loads.hpp"
#include "report/export/spelling.hpp"
#include "report/format.hpp"
#include "report/write/markup.hpp"

namespace guldin {
namespace {

using elasticity::Index;
using elasticity::NodeVectors;

constexpr int kOrder = 2;
constexpr std::size_t kLongestName = 40;  // so that a line with two stays within 132 characters
constexpr std::size_t kCommentWidth = 100;

// CalculiX reads 20 characters of a number, and this has 19 at most.
std::string number(double value) {
  std::string text = fmt::format("{:.12g}", std::abs(value) < 1e-60 ? 0.0 : value);
  if (text.find('.') == std::string::npos) text.insert(std::min(text.find('e'), text.size()), ".");
  return text;
}

// "12, 3": both count from 1.
std::string freedom_text(Freedom freedom) { return fmt::format("{}, {}", freedom / 3 + 1, freedom % 3 + 1); }

void refuse_unknown_displacements(const SolvedStudy& study) {
  const auto is_known = [](const ElasticLoading* loading) { return !std::isnan(loading->whole.displacement.value); };
  if (std::ranges::all_of(study.loadings, is_known)) return;
  const std::vector<Warning>& warnings = study.results.warnings.list();
  const auto why = std::ranges::find(warnings, &warning::kNoStiffness, &Warning::kind);
  throw Refusal("unsuited-format",
                "this format needs every stiffness" + (why != warnings.end() ? ": " + why->message : ""));
}

class InpWriter {
 public:
  explicit InpWriter(const SolvedStudy& study)
      : study_(study),
        problem_(*study.elastic.problem),
        units_(study.results.units),
        quadratic_(quadratic_mesh(study.nodes())),
        space_(quadratic_.mesh, kOrder, problem_.holds) {
    for (const elasticity::Attachment& attachment : problem_.attachments)
      spreadings_.emplace_back(space_, problem_.cells, attachment);
    restraints_ = nodal_restraints(space_, problem_, spreadings_);
    find_expansions();
  }

  std::string write() {
    write_head();
    write_nodes();
    write_elements();
    write_node_sets();
    write_materials();
    write_restraints();
    for (const ElasticLoading* loading : study_.loadings) write_step(*loading);
    return std::move(text_);
  }

 private:
  template <class... Arguments>
  void line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    text_ += fmt::format(format, std::forward<Arguments>(arguments)...);
    text_ += '\n';
  }

  // In short lines, since a solver would read the rest of a long one as data.
  void comment(std::string_view words) {
    const std::string clean = without_controls(words);
    for (std::string_view rest = clean; !rest.empty();) {
      std::size_t end = rest.size() <= kCommentWidth ? rest.size() : rest.rfind(' ', kCommentWidth);
      if (end == std::string_view::npos) end = kCommentWidth;
      line("** {}", valid_utf8(rest.substr(0, end)));
      rest = trimmed(rest.substr(end));
    }
  }

  // The problem has only strains. Those of one body all follow its one temperature, so its greatest serve as the unit.
  void find_expansions() {
    expansions_.resize(problem_.cells.size());
    for (const ElasticLoading* loading : study_.loadings) {
      for (std::size_t cell = 0; cell < expansions_.size(); ++cell) {
        const double strain = problem_.load_sets[loading->load_set].cells[cell].thermal_strain;
        if (std::abs(strain) <= (1 + 1e-9) * std::abs(expansions_[cell])) continue;
        expansions_[cell] = strain;
        is_heated_ = true;
      }
    }
  }

  void write_head() {
    comment(kWrittenByGuldin);
    comment(fmt::format("Lengths are in {}, forces in {} and stresses in {}.", units_.length.symbol,
                        units_.force.symbol, units_.symbol(kStress)));
    comment("Pressures, weights and inertia act as consistent nodal forces, so they fit this mesh only.");
    if (std::ranges::count(restraints_.is_equation, false) > 0) {
      comment(
          "Some supports, joints or members act as the forces that Guldin found. Those hold for these loads and "
          "materials only, and this file does not check them.");
    }
    const auto presses = [](const auto& one) { return one.spread != elasticity::Attachment::Spread::linear; };
    if (std::ranges::any_of(problem_.attachments, presses))
      comment("Pins, bearing loads and contacts press as Guldin found, by nodal forces.");
    for (const std::string& remark : study_.remarks) comment(remark);
    line("*HEADING\n{}", Identifiers().take(input_name(study_.results).substr(0, kLongestName), "study"));
  }

  void write_nodes() {
    line("*NODE, NSET=NALL");
    for (Index node = 0; node < space_.size(); ++node) {
      const Vec3 at = space_.positions[node] / units_.length.size;
      line("{}, {}, {}, {}", node + 1, number(at.x), number(at.y), number(at.z));
    }
  }

  // A solver stops at an element whose Jacobian is not positive at one of its four Gauss points.
  void refuse_inverted(Index tet) const {
    static const auto table = [] {
      constexpr double kFar = 0.138196601125011;
      std::array<elasticity::Barycentric, 4> points{};
      for (int i = 0; i < 4; ++i) {
        points[i].fill(kFar);
        points[i][i] = 1 - 3 * kFar;
      }
      return elasticity::ShapeTable::of_lagrange(kOrder, points);
    }();
    const elasticity::TetShape shape = space_.gathered(space_.positions, tet);
    std::array<Mat3, 4> jacobians;
    table.evaluate(shape.data(), nullptr, jacobians.data());
    const auto is_positive = [&](const Mat3& one) { return space_.mesh.tets[tet].orientation * determinant(one) > 0; };
    if (std::ranges::all_of(jacobians, is_positive)) return;
    throw Refusal("unsuited-format",
                  fmt::format("the mesh at {} is too curved for ten-node elements; a lower 'tolerance' may help",
                              point_text(shape[0])));
  }

  void write_element(Index tet) {
    refuse_inverted(tet);
    const std::span<const Index> nodes = space_.nodes_of(tet);
    std::array corners{0, 1, 2, 3};
    if (space_.mesh.tets[tet].orientation < 0) std::swap(corners[0], corners[1]);
    text_ += std::to_string(tet + 1);
    for (const int corner : corners) text_ += fmt::format(", {}", nodes[corner] + 1);
    for (const auto& [a, b] : kQuadraticEdges)
      text_ += fmt::format(", {}", nodes[4 + elasticity::edge_between(corners[a], corners[b])] + 1);
    text_ += '\n';
  }

  void write_elements() {
    std::vector<std::vector<Index>> by_cell(problem_.cells.size());
    for (Index tet = 0; tet < space_.mesh.tets.size(); ++tet) by_cell[space_.mesh.tets[tet].cell].push_back(tet);
    Identifiers identifiers;
    for (std::size_t cell = 0; cell < by_cell.size(); ++cell) {
      if (by_cell[cell].empty()) continue;
      const std::string& part = study_.elastic.cell_parts[cell];
      cell_names_[cell] = identifiers.take("PART_" + part.substr(0, kLongestName), "PART");
      comment("Of the part " + part);
      line("*ELEMENT, TYPE=C3D10, ELSET={}", cell_names_[cell]);
      for (const Index tet : by_cell[cell]) write_element(tet);
    }
    line("*ELSET, ELSET=EALL");
    for (const auto& [cell, name] : cell_names_) line("{}", name);
  }

  void write_node_set(const std::string& name, const std::set<Index>& nodes) {
    constexpr std::size_t kInLine = 10;
    line("*NSET, NSET={}", name);
    for (std::size_t count = 0; const Index node : nodes) {
      ++count;
      text_ += fmt::format("{}{}", node + 1, count % kInLine == 0 || count == nodes.size() ? "\n" : ", ");
    }
  }

  void write_node_sets() {
    const auto add = [this](const elasticity::Side& side, std::set<Index>& nodes) {
      for (const int own : elasticity::side_nodes(kOrder, side.local)) nodes.insert(space_.nodes_of(side.tet)[own]);
    };
    const auto place = [this](const Vec3& at) {
      const Vec3 own = at / units_.length.size;
      return fmt::format("({:.6g}, {:.6g}, {:.6g})", own.x, own.y, own.z);
    };
    for (std::size_t i = 0; i < problem_.holds.size(); ++i) {
      std::set<Index> nodes;
      for (const elasticity::Side& side : sides_of(space_.mesh, problem_.holds[i].region)) add(side, nodes);
      comment("Held at every point, by the support at " + place(problem_.holds[i].at));
      write_node_set(fmt::format("HELD_{}", i + 1), nodes);
    }
    for (std::size_t i = 0; i < spreadings_.size(); ++i) {
      std::set<Index> nodes;
      for (const elasticity::SurfacePoint& point : spreadings_[i].points()) add(point.side, nodes);
      comment("Under the load, support or joint at " + place(problem_.attachments[i].at));
      write_node_set(fmt::format("SEAT_{}", i + 1), nodes);
    }
    if (!is_heated_) return;
    std::map<Index, std::set<Index>> by_body;
    for (Index tet = 0; tet < space_.mesh.tets.size(); ++tet) {
      const std::span<const Index> nodes = space_.nodes_of(tet);
      by_body[problem_.cells[space_.mesh.tets[tet].cell].body].insert(nodes.begin(), nodes.end());
    }
    for (const auto& [body, nodes] : by_body) write_node_set(fmt::format("BODY_{}", body + 1), nodes);
  }

  void write_materials() {
    if (is_heated_)
      comment("Temperatures are not in K: 1 is a body's greatest change, and *EXPANSION the strain that it causes.");
    for (const auto& [cell, name] : cell_names_) {
      line("*MATERIAL, NAME={}\n*ELASTIC\n{}, {}", name, number(units_.express({problem_.cells[cell].e, kStress})),
           number(problem_.cells[cell].poisson));
      if (is_heated_) line("*EXPANSION\n{}", number(expansions_[cell]));
      line("*SOLID SECTION, ELSET={0}, MATERIAL={0}", name);
    }
    if (is_heated_) line("*INITIAL CONDITIONS, TYPE=TEMPERATURE\nNALL, 0.");
  }

  void write_restraints() {
    constexpr std::size_t kInLine = 4;
    std::string held;
    std::string equations;
    for (const auto& [freedom, terms] : restraints_.equations) {
      if (terms.empty()) {
        held += freedom_text(freedom) + '\n';
        continue;
      }
      equations += fmt::format("{}\n{}, 1.", terms.size() + 1, freedom_text(freedom));
      for (std::size_t count = 1; const auto& [other, factor] : terms)
        equations += fmt::format("{}{}, {}", count++ % kInLine == 0 ? "\n" : ", ", freedom_text(other), number(factor));
      equations += '\n';
    }
    if (!held.empty()) text_ += "*BOUNDARY\n" + held;
    if (equations.empty()) return;
    comment("Supports along oblique directions, and those that hold the mean motion of their faces");
    text_ += "*EQUATION\n" + equations;
  }

  // All but the reactions of the holds and of the equations.
  [[nodiscard]] NodeVectors forces_of(const ElasticLoading& loading) const {
    elasticity::LoadSet loads = problem_.load_sets[loading.load_set];
    for (elasticity::CellLoad& cell : loads.cells) cell.thermal_strain = 0;
    NodeVectors forces = nodal_loads(space_, problem_.cells, loads);
    for (std::size_t link = 0; link < problem_.links.size(); ++link) {
      if (restraints_.is_equation[link]) continue;
      for (const auto& [attachment, wrench] : problem_.links[link].acts)
        loads.wrenches[attachment] += loading.solution.forces[link] * wrench;
    }
    for (std::size_t i = 0; i < spreadings_.size(); ++i) {
      spreadings_[i].add_linear(loads.wrenches[i], forces);
      if (spreadings_[i].add_pressing(loading.solution.wrenches[i], forces)) continue;
      throw Refusal("unsuited-format", fmt::format("what presses at {} would have to pull on ten-node elements",
                                                   point_text(problem_.attachments[i].at)));
    }
    return forces;
  }

  void write_temperatures(const ElasticLoading& loading) {
    std::map<Index, double> by_body;
    for (std::size_t cell = 0; cell < expansions_.size(); ++cell) {
      if (expansions_[cell] == 0) continue;
      by_body[problem_.cells[cell].body] =
          problem_.load_sets[loading.load_set].cells[cell].thermal_strain / expansions_[cell];
    }
    line("*TEMPERATURE");
    for (const auto& [body, temperature] : by_body) line("BODY_{}, {}", body + 1, number(temperature));
  }

  void write_step(const ElasticLoading& loading) {
    comment(loading.combination.empty() ? "Each load once" : "The combination " + loading.combination);
    line("*STEP\n*STATIC");
    if (!restraints_.anchors.empty()) {
      comment(
          "These take out the free rigid motions, at Guldin's displacements. The loads balance, so they bear nothing.");
      line("*BOUNDARY");
    }
    for (const Freedom anchor : restraints_.anchors) {
      const Vec3& step = loading.field->displacements[quadratic_.field_nodes[anchor / 3]];
      line("{}, {}, {}", freedom_text(anchor), anchor % 3 + 1,
           number(step[static_cast<int>(anchor % 3)] / units_.length.size));
    }
    const NodeVectors forces = forces_of(loading);
    double greatest = 0;
    for (const Vec3& force : forces) greatest = std::max(greatest, norm(force));
    line("*CLOAD, OP=NEW");
    for (Freedom freedom = 0; freedom < 3 * forces.size(); ++freedom) {
      const double force = forces[freedom / 3][static_cast<int>(freedom % 3)];
      if (std::abs(force) > 1e-13 * greatest) line("{}, {}", freedom_text(freedom), number(force / units_.force.size));
    }
    if (is_heated_) write_temperatures(loading);
    line("*NODE FILE\nU, RF\n*EL FILE\nS\n*END STEP");
  }

  const SolvedStudy& study_;
  const elasticity::Problem& problem_;
  const Units& units_;
  QuadraticMesh quadratic_;
  elasticity::Space space_;
  std::vector<elasticity::Spreading> spreadings_;  // by attachment
  NodalRestraints restraints_;
  std::vector<double> expansions_;  // by cell
  bool is_heated_ = false;
  std::map<std::size_t, std::string> cell_names_;
  std::string text_;
};

}  // namespace

std::string to_inp(const SolvedStudy& study) {
  refuse_unknown_displacements(study);
  return InpWriter(study).write();
}

}  // namespace guldin
