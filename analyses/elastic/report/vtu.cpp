#include "analyses/elastic/report/vtu.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "analyses/elastic/report/subdivision.hpp"
#include "report/export/base64.hpp"
#include "report/format.hpp"
#include "report/write/markup.hpp"

namespace guldin {
namespace {

using elasticity::Index;

constexpr std::uint8_t kVtkQuadraticTetra = 24;

// The count of the bytes goes before them.
template <class Number>
std::string encoded(const std::vector<Number>& numbers) {
  const std::uint64_t size = numbers.size() * sizeof(Number);
  std::string bytes(reinterpret_cast<const char*>(&size), sizeof size);
  return base64(bytes.append(reinterpret_cast<const char*>(numbers.data()), size));
}

template <class Number>
std::string data_array(std::string_view name, const std::vector<Number>& numbers, int components = 1) {
  const char* kind = std::is_floating_point_v<Number> ? "Float" : (std::is_signed_v<Number> ? "Int" : "UInt");
  return fmt::format(
      "<DataArray type=\"{}{}\" Name=\"{}\" NumberOfComponents=\"{}\" format=\"binary\">\n{}\n</DataArray>\n", kind,
      8 * sizeof(Number), xml_data(name), components, encoded(numbers));
}

std::string text_array(std::string_view name, const std::vector<std::string>& texts) {
  if (texts.empty()) return "";
  std::vector<char> bytes;
  for (const std::string& text : texts) {
    std::ranges::copy(without_controls(text), std::back_inserter(bytes));
    bytes.push_back(0);
  }
  return fmt::format("<Array type=\"String\" Name=\"{}\" NumberOfTuples=\"{}\" format=\"binary\">\n{}\n</Array>\n",
                     name, texts.size(), encoded(bytes));
}

std::string vector_array(std::string_view name, const std::vector<Vec3>& vectors, double unit) {
  std::vector<double> numbers;
  for (const Vec3& one : vectors) numbers.insert(numbers.end(), {one.x / unit, one.y / unit, one.z / unit});
  return data_array(name, numbers, 3);
}

std::string array_name(const ElasticLoading& loading, const std::string& name) {
  return loading.combination.empty() ? name : loading.combination + "." + name;
}

std::string point_arrays(const ElasticLoading& loading, const Units& units) {
  const elasticity::Field& field = *loading.field;
  const auto expressed = [unit = units.size(kStress)](double stress) { return static_cast<float>(stress / unit); };
  std::vector<float> tensors;
  std::vector<float> von_mises;
  std::vector<float> errors;
  for (std::size_t node = 0; node < field.stresses.size(); ++node) {
    const elasticity::Stress& stress = field.stresses[node];
    // In VTK's order for a symmetric tensor.
    for (const double one : {stress.xx, stress.yy, stress.zz, stress.xy, stress.yz, stress.xz})
      tensors.push_back(expressed(one));
    von_mises.push_back(expressed(stress.von_mises()));
    errors.push_back(expressed(field.errors[node].von_mises));
  }
  std::string text;
  // Without a modulus the field's displacements are those of an arbitrary one.
  if (!std::isnan(loading.whole.displacement.value))
    text += vector_array(array_name(loading, "displacement"), field.displacements, units.length.size);
  text += data_array(array_name(loading, "stress"), tensors, 6);
  text += data_array(array_name(loading, "von_mises"), von_mises);
  text += data_array(array_name(loading, "von_mises_error"), errors);
  return text + data_array(array_name(loading, "singular"),
                           std::vector<std::uint8_t>(loading.is_singular_node.begin(), loading.is_singular_node.end()));
}

std::string cells(const elasticity::FieldNodes& nodes) {
  std::vector<std::int32_t> connectivity;
  std::vector<std::int32_t> ends;
  for (Index tet = 0; tet < nodes.mesh->tets.size(); ++tet) {
    for (const QuadraticTet& small : quadratic_tets(nodes, tet)) {
      for (const int node : small) connectivity.push_back(static_cast<std::int32_t>(nodes.of(tet)[node]));
      ends.push_back(static_cast<std::int32_t>(connectivity.size()));
    }
  }
  return data_array("connectivity", connectivity) + data_array("offsets", ends) +
         data_array("types", std::vector(ends.size(), kVtkQuadraticTetra));
}

}  // namespace

std::string to_vtu(const SolvedStudy& study) {
  const elasticity::FieldNodes& nodes = study.nodes();
  const Units& units = study.results.units;
  std::vector<std::string> names;
  for (const ElasticFigures& part : study.loadings.front()->parts) names.push_back(part.name);
  std::vector<std::int32_t> parts;
  for (const elasticity::Tet& tet : nodes.mesh->tets) {
    const auto name = std::ranges::find(names, study.elastic.cell_parts[tet.cell]);
    parts.insert(parts.end(), 8, static_cast<std::int32_t>(name - names.begin()));
  }

  std::string text = fmt::format(
      "<?xml version=\"1.0\"?>\n<!-- {} -->\n"
      "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"{}Endian\" header_type=\"UInt64\">\n"
      "<UnstructuredGrid>\n<FieldData>\n",
      kWrittenByGuldin, std::endian::native == std::endian::little ? "Little" : "Big");
  text += text_array("length_unit", {units.symbol(kLength)}) + text_array("stress_unit", {units.symbol(kStress)});
  text += text_array("part_names", names) + text_array("remarks", study.remarks);
  text += fmt::format("</FieldData>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<PointData Scalars=\"{}\">\n",
                      nodes.positions.size(), parts.size(), xml_data(array_name(*study.loadings.front(), "von_mises")));
  for (const ElasticLoading* loading : study.loadings) text += point_arrays(*loading, units);
  text += "</PointData>\n<CellData>\n" + data_array("part", parts) + "</CellData>\n";
  text += "<Points>\n" + vector_array("position", nodes.positions, units.length.size) + "</Points>\n";
  text += "<Cells>\n" + cells(nodes) + "</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
  return text;
}

}  // namespace guldin
