// Libraries that are not linked, but opened when they are first needed. Linked, they would slow the start of every
// command.
#pragma once

#include <dlfcn.h>

#include <string>

#include "core/diagnostics.hpp"

namespace guldin {

struct LateLibraryName {
  const char* file;
  const char* package;  // Debian's
  const char* need;
};

// All of them. No tool that reads a program's dependencies sees these, so packaging reads them here, one to a line.
constexpr LateLibraryName kPangoCairo{"libpangocairo-1.0.so.0", "libpangocairo-1.0-0", "a PDF needs Pango and Cairo"};
constexpr LateLibraryName kXlsxWriter{"libxlsxwriter.so.4", "libxlsxwriter4", "a workbook needs libxlsxwriter"};
constexpr LateLibraryName kGlpk{"libglpk.so.40", "libglpk40", "contacts and cables need GLPK"};

// The base of a table of functions, each declared by GULDIN_LOAD. The library is never closed: GLib, for one, cannot
// be.
class LateLibrary {
 protected:
  explicit LateLibrary(const LateLibraryName& name) : name_(name), handle_(dlopen(name.file, RTLD_LAZY | RTLD_LOCAL)) {}

  [[nodiscard]] void* find(const char* function) const {
    if (void* found = handle_ != nullptr ? dlsym(handle_, function) : nullptr) return found;
    throw Refusal("missing-library", std::string(name_.need) + ", and " + name_.file +
                                         (handle_ != nullptr ? " is too old" : " cannot be loaded") + "; install " +
                                         name_.package);
  }

 private:
  LateLibraryName name_;
  void* handle_;
};

// The one table of that type, filled by the first call.
template <class Table>
const Table& loaded() {
  static const Table table;
  return table;
}

}  // namespace guldin

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name that is declared.
#define GULDIN_LOAD(name) decltype(&::name) name = reinterpret_cast<decltype(&::name)>(find(#name))
