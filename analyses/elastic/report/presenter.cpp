#include "report/presenter.hpp"
#include "analyses/elastic/report/field_views.hpp"
#include "analyses/elastic/report/inp.hpp"
#include "analyses/elastic/report/marks.hpp"
#include "analyses/elastic/report/pages.hpp"
#include "analyses/elastic/report/vtu.hpp"

namespace guldin {

Presenter elastic_presenter() {
  using enum Format::Reads;
  return {.kinds = {"elastic"},
          .pages = lay_out_elastic,
          .marks = add_elastic_marks,
          .formats = {{"vtu", structs, [](Output& output) { return to_vtu(solved_study(output.measured())); }},
                      {"inp", structs, [](Output& output) { return to_inp(solved_study(output.measured())); }}},
          .assumptions = add_elastic_assumptions,
          .view = add_field_views};
}

}  // namespace guldin
