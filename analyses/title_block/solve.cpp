// [report], which only hands its texts on.
#include "analyses/title_block/keys.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

std::string text_of(const Entry& entry) {
  if (entry.key() == "logo") return entry.file();
  // As a number, the revision 1.10 would become 1.1.
  return entry.node().kind == TomlNode::Kind::date ? entry.node().text : entry.text();
}

void read_report(const StudyTable& top, Study& study) {
  const std::optional<Entry> stated = top.find("report");
  if (!stated) return;
  const StudyTable table = stated->table(report_table());
  Value texts;
  for (const KeySpec& key : report_table().fields) {
    if (const std::optional<Entry> entry = table.find(key.key)) texts[key.key] = text_of(*entry);
  }
  study.add(Task("report", {"", stated->place()},
                 [texts](Evaluation& evaluation) { evaluation.results.values["report"] = texts; }));
}

ResultSpec report_spec() {
  std::vector<ResultSpec> texts;
  for (const KeySpec& key : report_table().fields) texts.push_back(described(key.key, "as the study states it"));
  return described("report", "The title block.", std::move(texts));
}

}  // namespace

Analysis title_block_analysis() { return {read_report, nullptr, {report_spec()}}; }

}  // namespace guldin
