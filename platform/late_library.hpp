// Libraries that are not linked, but opened when they are first needed. Linked, they would slow the start of every
// command.
#pragma once

namespace guldin {

struct LateLibraryName {
  const char* file;
  const char* package;  // Debian's
  const char* need;
};

// Tools that list a program's dependencies do not see these, so packaging reads them from here, one to a line.
constexpr LateLibraryName kPangoCairo{"libpangocairo-1.0.so.0", "libpangocairo-1.0-0", "a PDF needs Pango and Cairo"};
constexpr LateLibraryName kXlsxWriter{"libxlsxwriter.so.4", "libxlsxwriter4", "a workbook needs libxlsxwriter"};
constexpr LateLibraryName kGlpk{"libglpk.so.40", "libglpk40", "contacts and cables need GLPK"};
constexpr LateLibraryName kMagic{"libmagic.so.1", "libmagic1", "text that is not UTF-8 needs libmagic"};
constexpr LateLibraryName kCholmod{"libcholmod.so.3", "libcholmod3", "elastic solids need CHOLMOD"};
constexpr LateLibraryName kOpenBlas{"libopenblas.so.0", "libopenblas0-pthread", "elastic solids need OpenBLAS"};
constexpr LateLibraryName kZip{"libzip.so.4", "libzip4", "a zip archive needs libzip"};

// The base of a table of functions, each declared by GULDIN_LOAD. The library is never closed: GLib, for one, cannot
// be.
class LateLibrary {
 protected:
  explicit LateLibrary(const LateLibraryName& name);

  // Refuses if the library or the function is missing.
  [[nodiscard]] void* find(const char* function) const;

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
