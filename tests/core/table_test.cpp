#include "core/table.hpp"

#include "core/text.hpp"
#include "platform/encoding.hpp"
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

CsvTable table_of(std::string_view bytes) { return {decode_table(bytes, "t.csv"), "t.csv", {"part", {"mass"}}}; }

double first_mass(std::string_view bytes) {
  const CsvTable table = table_of(bytes);
  return table.quantity(table.rows().at(0), "mass", kMass, {}).value_or(-1);
}

std::string complaint(std::string_view bytes) {
  return refusal([&] { first_mass(bytes); });
}

TEST_CASE("text is decoded from the encodings that Excel and Notepad save") {
  using namespace std::string_literals;
  for (const std::string& bytes :
       {"Tür\n1\n"s, "\xEF\xBB\xBFTür\r\n1\r"s, "T\xFCr\r\n1\r\n\x1A"s, "\xFF\xFET\0\xFC\0r\0\n\0"s + "1\0\n\0"s,
        "\xFE\xFF\0T\0\xFC\0r\0\n\0"s + "1\0\n"s}) {
    CHECK(decode_text(bytes, "t.csv") == "Tür\n1\n");
  }
  CHECK(decode_text("N/mm\xB2,\xB5m,\xD8", "t.csv") == "N/mm²,µm,Ø");
  CHECK(decode_text("5 \x80 \x96 Bob\x92s", "t.csv") == "5 € – Bob’s");
  CHECK(decode_text("wait\x85", "t.csv") == "wait…");
  const std::string long_text(200'000, 'a');
  CHECK(decode_text(long_text + "\xB0", "t.csv") == long_text + "°");
}

TEST_CASE("text whose encoding cannot be told is refused") {
  using namespace std::string_literals;
  // UTF-16 without its mark, the code page of DOS, and Latin-1 after the mark of UTF-8.
  for (const std::string& bytes : {"x\0,\0y\0"s, "T\x81r"s, "\xEF\xBB\xBFT\xFCr"s}) {
    const std::string message = refusal([&] { decode_text(bytes, "t.csv"); });
    CHECK(contains(message, "t.csv"));
    CHECK(contains(message, "save it as UTF-8"));
  }
}

TEST_CASE("a name is decoded as its file states, and is never refused") {
  CHECK(decode_name("\xC4\xE0", "CP1251") == "Да");
  CHECK(decode_name("T\xFCr") == "Tür");
  CHECK(decode_name("T\xFCr", "no such encoding") == "T\\xFCr");
  CHECK(valid_utf8("a\xC0\x80z\xE2\x82") == "a\uFFFD\uFFFDz\uFFFD\uFFFD");
}

TEST_CASE("wide characters take two columns, and accents none") {
  CHECK(display_width("mm⁴") == 3);
  CHECK(display_width("梁🔩") == 4);
  CHECK(display_width("e\u0301") == 1);
}

TEST_CASE("names are compared and suggested without regard to letter case") {
  CHECK(folded("\u00A0TÜR Вал ") == "tür вал");
  CHECK(folded("Șurub") == "șurub");
  CHECK(folded("ΑΞΟΝΑΣ") == folded("αξονας"));
  CHECK(folded("TU\u0308R") == "tür");
  CHECK(folded("Maße") == "maße");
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
