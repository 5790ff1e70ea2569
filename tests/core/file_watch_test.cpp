#include "platform/file_watch.hpp"

#include <doctest/doctest.h>

#include "tests/support/scratch.hpp"

using namespace guldin;

TEST_CASE("a watch sees a change in any file that was read while it recorded, and in no other") {
  const test::Scratch scratch;
  FileWatch watch;
  {
    const FileWatch::Recording recording(watch);
    read_file(scratch.write("assembly", "one"));
    read_file(scratch.write("part", "two"));
  }
  read_file(scratch.write("other", "three"));
  scratch.write("other", "four");
  CHECK(watch.bytes() == 6);
  CHECK_FALSE(watch.any_changed());
  scratch.write("part", "2nd");
  CHECK(watch.any_changed());
}
