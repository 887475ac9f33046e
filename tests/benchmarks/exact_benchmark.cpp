// Times inside the library, and FLINT's beside them. compare.py reads the names. The arguments are a curve
// whose projective signature is timed too, and an object and its central image.

#include <benchmark/benchmark.h>

#include <iostream>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "../support/curves.hpp"

// Last, because it defines `ulong` and `slong` as macros.
#include <flint/fmpz_poly.h>

namespace {

using namespace curveproj;
using testing::Random;

class FlintPolynomial {
 public:
  explicit FlintPolynomial(Polynomial<Integer> const& f = {}) {
    fmpz_poly_init(&value_);
    for (int i = 0; i <= f.degree(); ++i) fmpz_poly_set_coeff_mpz(&value_, i, f[i].backend().data());
  }
  ~FlintPolynomial() { fmpz_poly_clear(&value_); }
  FlintPolynomial(FlintPolynomial const&) = delete;
  FlintPolynomial& operator=(FlintPolynomial const&) = delete;
  fmpz_poly_struct* get() { return &value_; }

 private:
  fmpz_poly_struct value_{};
};

template <std::invocable Task>
void add(std::string const& name, Task task) {
  auto const repeat = [task](benchmark::State& state) {
    while (state.KeepRunning()) benchmark::DoNotOptimize(task());
  };
  benchmark::RegisterBenchmark(name.c_str(), repeat)->Unit(benchmark::kMillisecond);
}

/// Times a decision, which must have the expected answer.
template <std::invocable Decide>
void add_decision(std::string const& name, bool expected, Decide decide) {
  add(name, [=] {
    if (decide().answer() != (expected ? Answer::yes : Answer::no))
      throw std::logic_error("wrong answer in " + name);
    return expected;
  });
}

/// For the gcd, the operands share a factor of half their degree and half their bits.
void add_polynomials(int degree, unsigned bits) {
  Random random(1);
  std::string const size = "/" + std::to_string(degree) + "/" + std::to_string(bits);
  auto const pair = [&](std::string const& name, Polynomial<Integer> const& a, Polynomial<Integer> const& b,
                        auto ours, auto flints) {
    add(name + size + "/ours", [=] { return ours(a, b); });
    add(name + size + "/flint",
        [flints, left = std::make_shared<FlintPolynomial>(a), right = std::make_shared<FlintPolynomial>(b)] {
          FlintPolynomial result;
          flints(result.get(), left->get(), right->get());
          return fmpz_poly_degree(result.get());
        });
  };
  auto const first = random.wide_polynomial(degree, bits);
  pair(
      "product", first, random.wide_polynomial(degree, bits),
      [](auto const& a, auto const& b) { return a * b; }, fmpz_poly_mul);
  auto const half = [&] { return random.wide_polynomial(degree / 2, bits / 2); };
  auto const common = half();
  auto const left = common * half();
  pair(
      "gcd", left, common * half(), [](auto const& a, auto const& b) { return gcd(a, b); }, fmpz_poly_gcd);
}

void add_paper_examples() {
  struct Example {
    char const* name;
    char const* curve;
    bool is_central_image;
    bool is_parallel_image;
  };
  std::vector<Example> const examples{{"X1", "(10t/(t^3+1), 10t^2/(t^3+1))", true, false},
                                      {"X2", "((s^3+3s^2+3s+2)/(s+1), s+1)", true, false},
                                      {"X3", "(w^3/(w+1), w^2/(w+1))", true, false},
                                      {"X4", "((u^3+1)/u, (u^2+1)/u)", true, false},
                                      {"parabola", "(t, t^2)", true, true},
                                      {"ellipse", "((1-t^2)/(1+t^2), 2t/(1+t^2))", true, false},
                                      {"hyperbola", "(t, 1/t)", true, false},
                                      {"quintic", "(t, t^5)", false, false},
                                      {"quartic", "(t^4+t^3, t^2+t)", false, true}};
  for (auto const& example : examples) {
    std::string const name = std::string("paper/") + example.name;
    auto const object = parse_space_curve(&example == &examples.back() ? "(s^4, s^2, s)" : "(s^3, s^2, s)");
    auto const image = parse_plane_curve(example.curve);
    add_decision(name + " central", example.is_central_image,
                 [=] { return central_projection(object, image); });
    add_decision(name + " parallel", example.is_parallel_image,
                 [=] { return parallel_projection(object, image); });
  }
  auto const x2 = parse_plane_curve(examples[1].curve);
  for (int const i : {0, 2, 3}) {
    std::string const name = std::string("paper/") + examples[i].name + " and X2";
    auto const other = parse_plane_curve(examples[i].curve);
    add_decision(name + " affine", false, [=] { return affine_equivalence(other, x2); });
    add_decision(name + " projective", i == 0, [=] { return projective_equivalence(other, x2); });
    add_decision(name + " complex", i != 2,
                 [=] { return projective_equivalence(other, x2, {.field = Field::complex}); });
  }
}

void add_implicit_equivalences() {
  Random random(2);
  for (int degree = 3; degree <= 6; ++degree) {
    auto const from = testing::random_equation(degree, random);
    auto const to = testing::moved(from, random.invertible(3, false));
    add_decision("implicit/" + std::to_string(degree), true,
                 [=] { return projective_equivalence(from, to); });
  }
}

void add_points(int count) {
  Random random(3);
  SpacePoints object(count);
  PlanePoints image;
  for (auto& [x, y, z] : object) {
    for (auto* coordinate : {&x, &y, &z}) *coordinate = random.between(-1000, 1000);
    Rational const depth = x + 2 * y + 3 * z + 7000;
    image.push_back({(5 * x - y + 1) / depth, (y + 4 * z - 2) / depth});
  }
  add_decision("points/" + std::to_string(count), true, [=] { return central_projection(object, image); });
}

}  // namespace

int main(int count, char** arguments) try {
  for (int const degree : {100, 1000}) {
    for (unsigned const bits : {64U, 1000U}) add_polynomials(degree, bits);
  }
  add_paper_examples();
  add_implicit_equivalences();
  for (int const points : {10'000, 100'000}) add_points(points);
  benchmark::Initialize(&count, arguments);
  if (count > 3) {
    add("signature",
        [curve = parse_plane_curve(arguments[1]).parametrisation()] { return projective_signature(curve); });
    add_decision("generic", true,
                 [object = parse_space_curve(arguments[2]), image = parse_plane_curve(arguments[3])] {
                   return central_projection(object, image);
                 });
  }
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (std::exception const& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
