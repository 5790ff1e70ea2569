#include "platform/files.hpp"

#include "tests/support/checks.hpp"
#include "tests/support/scratch.hpp"

using namespace guldin;
using namespace guldin::test;

TEST_CASE("a file is replaced whole, through a link too, and no draft stays") {
  const Scratch scratch;
  const std::string path = scratch.write("größe 1.txt", "a longer old text");
  std::filesystem::create_symlink(path, scratch.path("link"));
  const std::string bytes("a\0b\r\n", 5);
  write_file(scratch.path("link"), bytes);
  CHECK(read_file(path) == bytes);
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.path("")), {}) == 2);
}

TEST_CASE("a file that cannot be read or written is refused with the cause") {
  const Scratch scratch;
  CHECK(contains(refusal([&] { read_file(scratch.path("none.stp")); }), "none.stp: there is no such file"));
  CHECK(contains(refusal([&] { read_file(scratch.path("")); }), "folder"));
  CHECK(contains(refusal([&] { read_file(scratch.write("empty", "")); }), "is empty"));
  CHECK(contains(refusal([&] { write_file(scratch.path("no/where"), "x"); }), "folder does not exist"));
}

TEST_CASE("endings are in lower case") {
  CHECK(ending_of("a.b/Base.v2.STP") == "stp");
  CHECK(ending_of("a.b/Base").empty());
}
