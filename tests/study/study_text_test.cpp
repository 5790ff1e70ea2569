#include "study/toml/study_text.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <random>

#include "core/text.hpp"
#include "platform/files.hpp"
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

using Edit = TomlEdit::Kind;

std::string edited(const std::string& text, const std::vector<TomlEdit>& edits) {
  StudyText study(text);
  study.apply(edits);
  return study.text();
}

std::string with(const std::string& text, const KeyPath& path, const std::string& value) {
  return edited(text, {{Edit::set, path, value}});
}

std::string without(const std::string& text, const KeyPath& path) { return edited(text, {{Edit::remove, path}}); }

TEST_CASE("a new value leaves the rest of its line alone") {
  CHECK(with("[a]\n  x   =  1   # mm\n", {"a", "x"}, "2") == "[a]\n  x   =  2   # mm\n");
  CHECK(with("t = { 'Ω→' = \"é}\", x=1 } # c", {"t", "x"}, "[1]") == "t = { 'Ω→' = \"é}\", x=[1] } # c");
  CHECK(with("x = [\n 1, # ]\n 2,\n] # c\r\n", {"x", "1"}, "3") == "x = [\n 1, # ]\n 3,\n] # c\r\n");
  CHECK(with("x = \"\"\"a\n[b]\n\"\"\"\" # c\n", {"x"}, "1") == "x = 1 # c\n");
  CHECK(with("[[p]]\nx = 1\n[[p]]\nx = 1\n", {"p", "1", "x"}, "2") == "[[p]]\nx = 1\n[[p]]\nx = 2\n");
}

TEST_CASE("a new key joins its table, however that is written") {
  const KeyPath at{"support", "A", "at"};
  CHECK(with("[support.A]\r\n  x = 1\r\n\r\n[b]", at, "2") == "[support.A]\r\n  x = 1\r\n  at = 2\r\n\r\n[b]");
  CHECK(with("[support]\nA = { x = 1 } # c\n", at, "2") == "[support]\nA = { x = 1, at = 2 } # c\n");
  CHECK(with("[support]\nA.x = 1\nB.x = 1\n", at, "2") == "[support]\nA.x = 1\nA.at = 2\nB.x = 1\n");
  CHECK(with("support = {}", at, "2") == "support = { A = { at = 2 } }");
  CHECK(with("[[support.A.p]]\n", at, "2") == "[support.A]\nat = 2\n\n[[support.A.p]]\n");
  CHECK(with("", at, "2") == "[support.A]\nat = 2\n");
}

TEST_CASE("the study's own keys go above its first table") {
  CHECK(with("# Mine\n[a]\n", {"model"}, "'m'") == "# Mine\nmodel = 'm'\n\n[a]\n");
  CHECK(with("title = 't'\n\n# Of a\n[a]\n", {"model"}, "'m'") == "title = 't'\nmodel = 'm'\n\n# Of a\n[a]\n");
  CHECK(with("\uFEFF[a]\n", {"model"}, "'m'") == "\uFEFFmodel = 'm'\n\n[a]\n");
}

TEST_CASE("a new table follows the last of its kind, and leaves no trace when it goes") {
  const std::string text = "[load.a]\nx = 1\n\n# -- Checks --\n\n# Of c\n[check.c]\nx = 1\n";
  const std::string more = with(text, {"load", "b c", "x"}, "2");
  CHECK(more == "[load.a]\nx = 1\n\n[load.\"b c\"]\nx = 2\n\n# -- Checks --\n\n# Of c\n[check.c]\nx = 1\n");
  CHECK(without(more, {"load", "b c"}) == text);
  CHECK(without(with(text, {"cut", "k", "x"}, "2"), {"cut", "k"}) == text);
}

TEST_CASE("a table takes its own comments along, but not the file's") {
  const std::string text = "# Mine\n[a]\nx = 1\n\n# Of b\n[b]\nx = 1\n\n[c]\n";
  CHECK(without(text, {"b"}) == "# Mine\n[a]\nx = 1\n\n[c]\n");
  CHECK(without(text, {"a"}) == "# Mine\n\n# Of b\n[b]\nx = 1\n\n[c]\n");
}

TEST_CASE("an item leaves a list with its comma") {
  CHECK(without("x = [1, 2, 3]", {"x", "0"}) == "x = [2, 3]");
  CHECK(without("x = [1, 2, 3]", {"x", "2"}) == "x = [1, 2]");
  CHECK(without("x = [\n  1, 2,  # top\n  3,\n]", {"x", "1"}) == "x = [\n  1, # top\n  3,\n]");
  CHECK(without("x = [\n  1, 2,  # top\n  3,\n]", {"x", "2"}) == "x = [\n  1, 2,  # top\n]");
  CHECK(without("x = { a.b = 1, c = 2, a.d = 3 }", {"x", "a"}) == "x = { c = 2 }");
}

TEST_CASE("a name changes wherever it is spelt") {
  CHECK(edited("[ s . 'A' ] # A\nA = 1\n[[s.A.p]]\n[t.A]\n", {{Edit::rename, {"s", "A"}, "B"}}) ==
        "[ s . B ] # A\nA = 1\n[[s.B.p]]\n[t.A]\n");
}

TEST_CASE("a refused edit changes nothing") {
  const std::string text = "a = 1\nb = [1]\n";
  StudyText study(text);
  CHECK(contains(refusal([&] { study.rename({"a"}, "b"); }), "'b' is taken"));
  CHECK(contains(refusal([&] { study.set({"a", "x"}, "1"); }), "a is no table"));
  CHECK(contains(refusal([&] { study.set({"b", "1"}, "1"); }), "b is no table"));
  CHECK(contains(refusal([&] { study.set({"a"}, "4 kN"); }), "not valid TOML"));
  CHECK(contains(refusal([&] { study.set({"a"}, "1\nc = 2"); }), "not one value"));
  CHECK(contains(refusal([&] { edited(text, {{Edit::set, {"c"}, "1"}, {Edit::set, {"d"}, ""}}); }), "not valid"));
  CHECK(study.text() == text);
  CHECK(contains(refusal([] { const StudyText bad("\na = ", "mine.toml"); }), "mine.toml:2"));
}

TEST_CASE("other encodings become UTF-8, and keep their line ends") {
  CHECK(StudyText("# Tr\xE4ger\r\na = 1\r\n").text() == "# Träger\r\na = 1\r\n");
  CHECK(StudyText(std::string("\xFF\xFE#\0\xE4\0\r\0\n\0", 10)).text() == "#ä\r\n");
  CHECK(StudyText("a = 1\r\nb = 1\n").text() == "a = 1\r\nb = 1\n");
}

TEST_CASE("values are written so that they read back") {
  CHECK(toml_number(0.1) == "0.1");
  CHECK(toml_number(-40) == "-40");
  for (const double number : {1.0 / 3, 1e-9, 2.5e22, -1e15, 9.007199254740993e18}) {
    CHECK(parse_toml_value(toml_number(number)).number == number);
  }
  const std::string text = "a\"b\\c\n\t\x01\x7F é";
  CHECK(parse_toml_value(toml_string(text)).text == text);
  const std::string value = "{ \"a b\" = [1, true, {}], d = 2024-02-29 }";
  CHECK(toml_value(parse_toml_value(value)) == value);
}

const char* const kAwkward = R"(# Opening
"ti.tle" = """Ein "Träger" \"""
[not.a.table] # not a comment
""""  # after a string
when = 1979-05-27 07:32:00Z # a date
dotted . 'ü b'.c = 1
other = '''x\'''
dotted.d = { e.f = 1, "g\u00e9" = { h = [1, { i = "}" }] }, e.j = 2 }  # nested
list = [ # first
  [1, 2]
  , 'a#' , # second
  { k = 1 },
]

# Above a header
	[ support . "A→" ]	# after a header
	type='pin'

# Loose

[[section.t.parts]]
w = 1
[section.t.parts.hole]
r = 1
[[section.t.parts]]
[[section.t.parts.more]]
w = 2
[support]
B = {}
C.type = "x"
[deep.a.b]
[empty]
[section.u]
"" = 0x10 # last)";

// Each value and each table, by its path.
using Flat = std::map<KeyPath, std::string>;

void flatten(const TomlNode& node, const KeyPath& path, Flat& flat) {
  const bool is_list = node.kind == TomlNode::Kind::list;
  flat[path] = is_list ? "[]" : (node.kind == TomlNode::Kind::table ? "{}" : toml_value(node));
  for (std::size_t i = 0; i < node.children.size(); ++i) {
    KeyPath below = path;
    below.push_back(is_list ? std::to_string(i) : node.children[i].key);
    flatten(node.children[i], below, flat);
  }
}

Flat flat_of(const StudyText& study) {
  Flat flat;
  flatten(study.root(), {}, flat);
  return flat;
}

bool is_within(const KeyPath& path, const KeyPath& top) {
  return path.size() >= top.size() && std::equal(top.begin(), top.end(), path.begin());
}

Flat after(const Flat& flat, const TomlEdit& edit) {
  const KeyPath above(edit.path.begin(), edit.path.end() - 1);
  const bool shifts = edit.kind == Edit::remove && flat.at(above) == "[]";
  Flat result;
  for (const auto& [old_path, value] : flat) {
    KeyPath path = old_path;
    if (is_within(path, edit.path)) {
      if (edit.kind != Edit::rename) continue;
      path[above.size()] = edit.text;
    } else if (shifts && path != above && is_within(path, above)) {
      const int index = std::stoi(path[above.size()]);
      if (index > std::stoi(edit.path.back())) path[above.size()] = std::to_string(index - 1);
    }
    result[path] = value;
  }
  if (edit.kind == Edit::set || edit.kind == Edit::add_table) {
    result.emplace(above, "{}");
    flatten(parse_toml_value(edit.kind == Edit::set ? edit.text : "{}"), edit.path, result);
  }
  return result;
}

TomlEdit random_edit(const Flat& flat, std::mt19937& random, int step) {
  const std::vector<std::string> values{"7", "'ä # ]'", "[1, [2, \"}\"]]", "{ a = 1, b = { c = 2 } }", "[\n1,\n]"};
  const std::string& value = values[random() % values.size()];
  const std::string name = (random() % 2 == 0 ? "n" : "né w.") + std::to_string(step);
  for (;;) {
    auto [path, what] = *std::next(flat.begin(), static_cast<int>(random() % flat.size()));
    const bool is_item = !path.empty() && flat.at(KeyPath(path.begin(), path.end() - 1)) == "[]";
    const unsigned choice = random() % 6;
    if (choice == 0 && !path.empty() && !(is_item && what == "{}")) return {Edit::set, path, value};
    if (choice == 1 && !path.empty()) return {Edit::remove, path};
    if (choice == 2 && !path.empty() && !is_item) return {Edit::rename, path, name};
    if (choice < 3 || what != "{}") continue;
    KeyPath below = path;
    below.push_back(name);
    if (choice == 3) return {Edit::add_table, below};
    if (choice == 4) below.emplace_back("k");
    return {Edit::set, below, value};
  }
}

// How many lines of `a`, other than blank ones, are not in `b` in the same order.
std::size_t lines_lost(const std::string& a, const std::string& b) {
  const auto lines = [](const std::string& text) {
    std::vector<std::string_view> all = split(text, '\n');
    std::erase_if(all, [](std::string_view line) { return trimmed(line).empty(); });
    for (std::string_view& line : all) line = line.substr(0, line.find('\r'));
    return all;
  };
  const std::vector<std::string_view> ours = lines(a);
  const std::vector<std::string_view> theirs = lines(b);
  std::vector<std::size_t> common(theirs.size() + 1);
  for (const std::string_view line : ours) {
    const std::vector<std::size_t> last = common;
    for (std::size_t j = 0; j < theirs.size(); ++j) {
      common[j + 1] = line == theirs[j] ? last[j] + 1 : std::max(common[j], last[j + 1]);
    }
  }
  return ours.size() - common.back();
}

void check_random_edits(const std::string& text, unsigned seed) {
  std::mt19937 random(seed);
  StudyText study(text);
  std::vector<TomlEdit> edits;
  for (int step = 0; step < 8; ++step) {
    const std::string before = study.text();
    const Flat flat = flat_of(study);
    const TomlEdit edit = edits.emplace_back(random_edit(flat, random, step));
    std::string where;
    for (const std::string& key : edit.path) where += key + "/";
    INFO(before, "\nedit ", static_cast<int>(edit.kind), " of ", where, " to ", edit.text);
    study.apply({&edit, 1});
    INFO(study.text());
    Flat expected = after(flat, edit);
    const Flat got = flat_of(study);
    // A table that only its content implied goes with it.
    std::erase_if(expected, [&](const auto& one) {
      return edit.kind == Edit::remove && is_within(edit.path, one.first) && !got.contains(one.first);
    });
    REQUIRE((got == expected));
    const auto old = flat.find(edit.path);
    const bool is_small = old == flat.end() || (old->second != "{}" && old->second != "[]" && old->second.size() < 30);
    if (is_small) CHECK(lines_lost(before, study.text()) <= 1);
    if (edit.kind == Edit::rename || (is_small && edit.kind != Edit::remove)) {
      for (const std::string_view line : split(before, '\n')) {
        const std::size_t comment = line.rfind("# ");
        if (comment != std::string::npos && !contains(std::string(line), "ä #")) {
          CHECK(contains(study.text(), std::string(trimmed(line.substr(comment)))));
        }
      }
    }
    if (text.starts_with('#')) CHECK(study.text().starts_with(text.substr(0, text.find_first_of("\r\n"))));
    const auto count = [&](char c) { return std::ranges::count(study.text(), c); };
    CHECK(count('\r') == (contains(text, "\r") ? count('\n') : 0));
  }
  CHECK((flat_of(StudyText(edited(text, edits))) == flat_of(study)));
}

TEST_CASE("random edits mean what they do on a plain tree, and spare the other lines") {
  std::string windows;
  for (const char c : std::string_view(kAwkward)) windows += c == '\n' ? "\r\n" : std::string(1, c);
  for (unsigned seed = 0; seed < 60; ++seed) check_random_edits(seed % 2 == 0 ? kAwkward : windows, seed);
  int examples = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator("examples")) {
    if (file.path().extension() != ".toml") continue;
    const std::string text = read_file(file.path());
    check_random_edits(text, static_cast<unsigned>(text.size()));
    ++examples;
  }
  CHECK(examples > 10);
}

}  // namespace
}  // namespace guldin::test
