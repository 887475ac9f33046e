// The compiled part of the algebra, with the instances of its templates that the headers declare extern.

#ifndef CURVEPROJ_COMPILED
#error "Define CURVEPROJ_COMPILED for this file, and for every file that includes curveproj."
#endif

#include "curveproj/algebra/impl/algebraic.hpp"
#include "curveproj/algebra/impl/complex_roots.hpp"
#include "curveproj/algebra/impl/factor.hpp"
#include "curveproj/algebra/impl/grid.hpp"
#include "curveproj/algebra/impl/integer_polynomial.hpp"
#include "curveproj/algebra/impl/kronecker.hpp"
#include "curveproj/algebra/impl/lifting.hpp"
#include "curveproj/algebra/impl/modular_factor.hpp"
#include "curveproj/algebra/impl/modular_lists.hpp"
#include "curveproj/algebra/impl/multivariate_lifting.hpp"
#include "curveproj/algebra/impl/number_field.hpp"
#include "curveproj/algebra/impl/real_roots.hpp"
#include "curveproj/algebra/rational_function.hpp"
#include "curveproj/geometry/impl/curve_function.hpp"

namespace curveproj {

template class Polynomial<Algebraic>;
template class Matrix<Algebraic>;
template class Polynomial<Integer>;
template class Polynomial<Rational>;
template class Polynomial<Modular>;
template class Multivariate<Rational>;
template class Multivariate<Modular>;
template class RationalFunction<Rational>;
template Division<Algebraic> divide(Polynomial<Algebraic> const&, Polynomial<Algebraic> const&);
template Division<Rational> divide(Polynomial<Rational> const&, Polynomial<Rational> const&);
template Polynomial<Integer> pseudo_remainder(Polynomial<Integer> const&, Polynomial<Integer> const&);
template Division<Modular> divide(Polynomial<Modular> const&, Polynomial<Modular> const&);
template Polynomial<Integer> divide_exact(Polynomial<Integer> const&, Polynomial<Integer> const&);
template Polynomial<Rational> divide_exact(Polynomial<Rational> const&, Polynomial<Rational> const&);
template Polynomial<Rational> gcd(Polynomial<Rational> const&, Polynomial<Rational> const&);
template Polynomial<Modular> interpolate(std::vector<Modular> const&, std::vector<Modular> const&);
template Modular resultant(Polynomial<Modular>, Polynomial<Modular>);
template Multivariate<Rational> detail::normal_form(Multivariate<Rational> const&,
                                                    std::vector<Multivariate<Rational>> const&,
                                                    std::vector<Multivariate<Rational>::Term>*);

}  // namespace curveproj
