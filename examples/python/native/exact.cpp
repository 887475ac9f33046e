// The exact questions, which come as the text of a batch request.

#include <array>
#include <complex>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/equivalence/signatures_equal.hpp"
#include "curveproj/requests.hpp"
#include "module.hpp"

namespace curveproj::python {
namespace {

using Entries = std::vector<std::vector<Algebraic>>;

/// Through hexadecimal, on whose length Python sets no limit.
py::object fraction_of(Rational const& q) {
  auto const integer = [](mpz_srcptr n) {
    std::string digits(mpz_sizeinbase(n, 16) + 2, '\0');
    return py::type::of(py::int_())(mpz_get_str(digits.data(), 16, n), 16);
  };
  mpq_srcptr const parts = q.backend().data();
  return py::module_::import("fractions")
      .attr("Fraction")(integer(mpq_numref(parts)), integer(mpq_denref(parts)));
}

template <class Coefficient>
py::list coefficient_list(Polynomial<Coefficient> const& f) {
  py::list list;
  for (auto const& coefficient : f.coefficients()) list.append(fraction_of(Rational(coefficient)));
  return list;
}

py::list term_list(Multivariate<Rational> const& f) {
  py::list list;
  for (auto const& [monomial, coefficient] : f.terms())
    list.append(py::make_tuple(std::array<int, 2>{monomial[0], monomial[1]}, fraction_of(coefficient)));
  return list;
}

/// Runs `work(request, options)` within the request's time limit.
template <std::invocable<nlohmann::json const&, Options&> Work>
void on_request(std::string const& text, Limits const& limits, Work const& work) {
  interruptibly([&](std::stop_token const& stop) {
    nlohmann::json const request = requests::parse_exact_json(text, limits);
    Options options = requests::options_of(request, {.stop_token = stop, .limits = limits});
    Budget const budget(options.time_limit, stop);
    work(request, options);
  });
}

requests::Operand plane_operand(nlohmann::json const& request, std::string const& name,
                                Limits const& limits) {
  return requests::operand_of({request.at(name), name}, 2, false, limits);
}

struct Decided {
  requests::Question question{
      {PlanePoints()}, {PlanePoints()}, Group::affine};  // Until the real one has been read
  requests::Decision decision{};
  std::pair<std::string, Limits> request{};
};

Decided decided(std::string const& text, Limits const& limits) {
  Decided result{.request = {text, limits}};
  try {
    on_request(text, limits, [&](nlohmann::json const& request, Options& options) {
      result.question = requests::question_in(request, options);
      result.decision = requests::decide(result.question, options);
    });
  } catch (Interrupted const& stop) {
    result.decision.reason = stop.what();
  }
  return result;
}

std::map<std::string, Entries> solution_parts(requests::Solution const& solution) {
  auto const column = [](std::array<Algebraic, 3> const& p) { return Entries{{p[0]}, {p[1]}, {p[2]}}; };
  std::map<std::string, Entries> parts{{"matrix", solution.matrix.rows()},
                                       {"center divisor", {{solution.viewpoint_divisor}}}};
  if (solution.viewpoint)
    parts[Camera(solution.matrix).is_affine() ? "direction" : "center"] = column(*solution.viewpoint);
  if (solution.pose) {
    parts["rotation"] = solution.pose->rotation.rows();
    parts["translation"] = column(solution.pose->translation);
    parts["rotation divisor"] = parts["translation divisor"] = {{solution.pose_divisor}};
  }
  if (auto const& map = solution.reparametrisation)
    parts["reparametrisation"] = {map->numerator.coefficients(), map->denominator.coefficients()};
  return parts;
}

/// Rows of floats, or of complex numbers.
py::object approximate(requests::Solution const& solution) {
  auto const rows = [](auto const& map) {
    return map.is_real() ? py::cast(map.to_double()) : py::cast(map.to_complex());
  };
  Matrix<Algebraic> const& matrix = solution.matrix;
  if (matrix.row_count() == 4) return rows(SpaceMap(matrix));
  return matrix.column_count() == 4 ? rows(Camera(matrix)) : rows(PlaneMap(matrix));
}

void bind_decisions(py::module_& module) {
  py::class_<Algebraic>(module, "Number")
      .def("coefficients", [](Algebraic const& x) { return coefficient_list(x.polynomial()); })
      .def("generator", [](Algebraic const& x) {
        auto const interval = x.generator_interval();
        return py::make_tuple(coefficient_list(x.generator_polynomial()),
                              interval ? fraction_of(interval->lower) : py::none(),
                              x.generator().to_complex());
      });
  py::class_<requests::Solution>(module, "Solution")
      .def("parts", solution_parts)
      .def("approximate", approximate)
      .def("text", [](requests::Solution const& self, bool latex) { return requests::text_of(self, latex); });
  py::class_<Decided>(module, "Decision")
      .def("answer",
           [](Decided const& self) {
             return std::array{"yes", "no", "undecided"}[static_cast<std::size_t>(self.decision.answer)];
           })
      .def("request", [](Decided const& self) { return self.request; })
      .def("proved", [](Decided const& self) { return self.decision.proved; })
      .def("infinite", [](Decided const& self) { return self.decision.infinite; })
      .def("solutions", [](Decided const& self) { return self.decision.solutions; })
      .def("headline", [](Decided const& self) { return requests::headline(self.question, self.decision); })
      .def("reply",
           [](Decided const& self) {
             return requests::line_of(requests::reply_to(self.question, self.decision));
           })
      .def("text", [](Decided const& self) { return requests::text_of(self.question, self.decision, false); })
      .def("svg", [](Decided const& self, std::optional<double> seconds) {
        if (!self.question.is_projection()) throw InputError("only a projection has a picture");
        std::string svg;
        interruptibly([&](std::stop_token const& stop) {
          Budget const budget(std::chrono::duration<double>(seconds.value_or(HUGE_VAL)), stop);
          svg = requests::svg_of(self.question, self.decision);
        });
        return svg;
      });
  module.def("decide", decided);
  module.def("read_exact", [](std::string const& path, bool in_space, Limits const& limits) {
    std::string place = "the file";
    return requests::figure_argument(path, place, limits, in_space).dump();
  });
}

void bind_signatures(py::module_& module) {
  using Report = requests::SignatureReport;
  py::class_<Report>(module, "Signature")
      .def("variables", [](Report const& self) { return self.variables; })
      .def("invariant",
           [](Report const& self, int index) {
             CurveFunction const& f = index == 0 ? self.k : self.t;
             return py::make_tuple(term_list(f.numerator()), term_list(f.denominator()));
           })
      .def("equations",
           [](Report const& self) {
             py::list list;
             for (auto const& equation : self.equations) list.append(term_list(equation));
             return list;
           })
      .def("reply", [](Report const& self) { return requests::line_of(requests::reply_to(self)); })
      .def("text", [](Report const& self) { return requests::text_of(self, false); })
      .def("latex", requests::latex_lines);
  module.def("signature", [](std::string const& text, Limits const& limits) {
    Report report;
    on_request(text, limits, [&](nlohmann::json const& request, Options const& options) {
      report =
          requests::report_signature(plane_operand(request, "curve", limits), requests::group_in(request),
                                     request.value("equations", false), options);
    });
    return report;
  });
  module.def("signatures_equal", [](std::string const& text, Limits const& limits) {
    bool equal = false;
    on_request(text, limits, [&](nlohmann::json const& request, Options const& options) {
      auto const curve = [&](char const* name) {
        requests::Figure figure = plane_operand(request, name, limits).figure;
        if (!std::holds_alternative<PlaneCurve>(figure))
          throw InputError("expected one curve, but found a list of points, a spline or a union");
        return std::get<PlaneCurve>(std::move(figure));
      };
      equal = signatures_equal(curve("first"), curve("second"), requests::group_in(request), options);
    });
    return equal;
  });
}

}  // namespace

void bind_exact(py::module_& module) {
  bind_decisions(module);
  bind_signatures(module);
}

}  // namespace curveproj::python
