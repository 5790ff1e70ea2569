// Copies of sound DXF and STL files with a changed byte or a block of zeros.
#include <random>

#include "tests/geometry/drawing_support.hpp"
#include "tests/geometry/stl_support.hpp"

namespace guldin::test {
namespace {

// Each copy gives the sound figure or is refused, unless `is_valid(copy, place)` says that it is another sound file.
// `measure` gives nothing for a result that is marked as not to be relied on.
template <class Measure, class IsValid>
void check_damage(const std::string& sound, const Measure& measure, const IsValid& is_valid) {
  const double expected = measure(sound).value();
  std::mt19937 random(11);
  for (int round = 0; round < 300; ++round) {
    std::string copy = sound;
    const std::size_t at = random() % copy.size();
    const std::size_t zeros = round % 4 == 0 ? std::min<std::size_t>(8 << random() % 8, copy.size() - at) : 0;
    copy.replace(at, zeros, zeros, '\0');
    if (zeros == 0) copy[at] = static_cast<char>(round % 2 == 0 ? random() % 256 : ' ' + random() % 64);
    if (zeros == 0 && is_valid(copy, at)) continue;
    CAPTURE(at);
    CAPTURE(zeros);
    CAPTURE(copy.substr(at < 20 ? 0 : at - 20, 40));
    refusal([&] { CHECK(measure(copy).value_or(expected) == near(expected, 1e-5)); });
  }
}

std::optional<double> section_area(const std::string& bytes) {
  const Drawing drawing = read(bytes);
  return drawing.unit_assumed ? std::nullopt : std::optional(moments(drawing).area);
}

// Whether the line at this place is a value, and still a number.
bool is_other_number(const std::string& text, std::size_t at) {
  const std::size_t begin = at == 0 ? 0 : text.rfind('\n', at - 1) + 1;
  const std::string line = text.substr(begin, text.find('\n', at) - begin);
  return std::ranges::count(text.substr(0, begin), '\n') % 2 == 1 &&
         line.find_first_not_of("0123456789+-.,eE \t\r") == std::string::npos;
}

TEST_CASE("a damaged drawing is read rightly or refused") {
  const std::string plate = dxf(
      "0 LWPOLYLINE 8 0 90 4 70 1 10 0 20 0 10 90 20 0 42 0.25 10 90 20 60 10 0 20 60 "
      "0 TEXT 8 0 10 1 20 1 1 Plate 0 CIRCLE 8 0 10 20 20 30 40 8 0 ELLIPSE 8 0 10 45 20 45 11 6 21 0 40 0.5 "
      "0 POLYLINE 8 0 70 1 0 VERTEX 8 0 10 40 20 10 0 VERTEX 8 0 10 50 20 10 0 VERTEX 8 0 10 50 20 20 "
      "0 VERTEX 8 0 10 40 20 20 0 SEQEND 8 0 0 INSERT 8 0 2 Hole 10 70 20 30",
      section("HEADER", "9 $INSUNITS 70 4") +
          section("BLOCKS",
                  "0 BLOCK 8 0 2 Hole 0 ARC 8 0 10 0 20 0 40 5 50 0 51 180 0 LINE 8 0 10 -5 20 0 11 5 21 0 0 ENDBLK"));
  for (const std::string& sound : {plate, read_file("examples/seal.dxf")}) {
    check_damage(sound, section_area, is_other_number);
  }
}

TEST_CASE("damage to a drawing is named with its line") {
  const std::string sound = dxf(square(10, "8 0") + "0 CIRCLE 8 0 10 5 20 5 40 2");
  using namespace std::string_literals;
  for (const auto& [old, fresh, line] : {std::tuple{"CIRCLE"s, "CIRCLF"s, "a.dxf:28:"},
                                         {"0\nCIRCLE", "1\nCIRCLE", "a.dxf:28:"},
                                         {"40\n2", "41\n2", "a.dxf:28:"},
                                         {"40\n2", "40\n2\x01", "a.dxf:36:"},
                                         {"CIRCLE\n8\n", "\0\0\0\0\0\0\0\0\0"s, "a.dxf:28:"}}) {
    const std::string copy = replaced(sound, old, fresh);
    CHECK(contains(refusal([&] { read(copy); }), line));
  }
}

TEST_CASE("a damaged code is noticed though its group may be left out") {
  const std::string sound =
      dxf("0 INSERT 2 1.5 41 2.0 42 3.0 50 30.0", section("TABLES", "0 LAYER 2 A 0 LAYER 2 B 290 0") +
                                                      section("BLOCKS", "0 BLOCK 2 1.5" + square(1) + "0 ENDBLK"));
  CHECK(moments(read(sound)).area == near(6));
  for (const auto& [old, fresh] : {std::pair{"42\n3.0", "2\n3.0"},
                                   {"42\n3.0", "242\n3.0"},
                                   {"41\n2.0", "46\n2.0"},
                                   {"50\n30.0", "450\n30.0"},
                                   {"290\n", "690\n"},
                                   {"A\n0\nLAYER", "A\n90\nLAYER"}}) {
    const std::string copy = replaced(sound, old, fresh);
    CHECK(contains(refusal([&] { read(copy); }), "does not belong"));
  }
}

TEST_CASE("a damaged mesh is read rightly or refused") {
  const auto closed_volume = [](const std::string& bytes) {
    const Model model = read_mesh(bytes);
    return model.parts[0].opening.empty() ? std::optional(volume(model)) : std::nullopt;
  };
  const Soup soup = joined({cube({1, 1, 1}, 4), cube({8, 1, 1}, 2)});
  for (const std::string& sound : {as_text(soup), as_binary(soup)}) {
    check_damage(sound, closed_volume, [](const std::string& /*copy*/, std::size_t /*at*/) { return false; });
  }
  // Zeros in place of all of the second body.
  const std::string first = as_text(cube({}, 4));
  CHECK(contains(refusal([&] { read_mesh(first + std::string(first.size(), '\0')); }), "mesh.STL:87:"));
  CHECK(contains(refusal([&] { read_mesh(as_binary(soup).replace(684, 600, 600, '\0')); }), "zero bytes"));
}

}  // namespace
}  // namespace guldin::test
