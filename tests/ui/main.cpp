#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "tests/support/scratch.hpp"
#include "ui/viewer/application.hpp"

int main(int count, char** arguments) {
  const guldin::test::Scratch home;
  for (const char* name : {"HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"})
    qputenv(name, home.path("").c_str());
  qunsetenv("GULDIN_ENGINE");  // so that it is the one beside this program
  const guldin::ViewerApplication application(count, arguments);
  return doctest::Context(count, arguments).run();
}
