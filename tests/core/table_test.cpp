#include "core/table.hpp"

#include "core/text.hpp"
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

CsvTable table_of(std::string_view bytes) { return {bytes, "t.csv", {"part", {"mass"}}}; }

double first_mass(std::string_view bytes) {
  const CsvTable table = table_of(bytes);
  return table.quantity(table.rows().at(0), "mass", kMass, {}).value_or(-1);
}

std::string complaint(std::string_view bytes) {
  return refusal([&] { first_mass(bytes); });
}

TEST_CASE("text is decoded from the encodings that editors save") {
  using namespace std::string_literals;
  const std::string expected = "Tür\n1\n";
  CHECK(decode_text("\xEF\xBB\xBFTür\r\n1\r") == expected);
  CHECK(decode_text("T\xFCr\n1\n") == expected);
  const std::string little = "T\0\xFC\0r\0\n\0"s + "1\0\n\0"s;
  CHECK(decode_text(little) == expected);
  CHECK(decode_text("\xFF\xFE" + little) == expected);
  CHECK(decode_text("\0"s + little.substr(0, little.size() - 1)) == expected);
  CHECK(valid_utf8("a\xC0\x80z\xE2\x82") == "a\uFFFD\uFFFDz\uFFFD\uFFFD");
}

TEST_CASE("names are compared and suggested without regard to letter case") {
  CHECK(folded("\u00A0TÜR Вал ") == "tür вал");
  const std::vector<std::string> names{"steel", "stainless", "brass"};
  CHECK(nearest_spelling("Stele", names) == "steel");
  CHECK(nearest_spelling("oak", names).empty());
}

TEST_CASE("a table gives the same number however it is saved") {
  for (const char* bytes :
       {"part,mass\nA,1250.5", "Part;Mass\r\nA;1250,5\r\n", "mass\tpart\n1.250,5\tA", "sep=|\npart|mass\nA|1 250.5",
        "Parts, by mass\n\npart, mass (g),\n,,\n\"A, \"\"big\"\"\",1250500,",
        "part,mass [g]\n# comment\nA,\"1,250.5 kg\"", "part;mass\nA;1'250.5", "part mass\nA  1250.5"}) {
    CAPTURE(bytes);
    CHECK(first_mass(bytes) == near(1250.5));
  }
  const CsvTable table = table_of("part,mass\n\"A, \"\"b\"\"\nc\",1\nD");
  CHECK(table.text(table.rows()[0], "part") == "A, \"b\"\nc");
  CHECK(table.rows()[1].line == 4);
}

TEST_CASE("a number that may have decimals or thousands is read only where the table shows which") {
  CHECK(contains(complaint("part;mass\nA;1,250"), "t.csv:2: in the column 'mass', '1,250' may have"));
  CHECK(contains(complaint("part;mass\nA;1.250"), "write 1.2500 or 1250"));
  CHECK(first_mass("part;mass\nA;1,250\nB;0,5") == 1.25);
  CHECK(first_mass("part;mass\nA;1.250\nB;0,5") == 1250);
  CHECK(first_mass("part,mass\nA,1.250") == 1.25);
  CHECK(contains(complaint("part,mass\nA,1,25"), "t.csv:2: this row has 3 cells"));
  CHECK(contains(complaint("part,mass,mass\nA,1,2"), "two columns"));
  CHECK(contains(complaint("part,mass\nA,n/a"), "'n/a' is not a number"));
  CHECK(contains(complaint("A,1"), "no row names the column 'part'"));
}

}  // namespace
}  // namespace guldin::test
