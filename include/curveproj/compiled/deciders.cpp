// The compiled part of the deciders and the invariants.

#ifndef CURVEPROJ_COMPILED
#error "Define CURVEPROJ_COMPILED for this file, and for every file that includes curveproj."
#endif

#include "curveproj/equivalence/impl/equivalence.hpp"
#include "curveproj/equivalence/impl/signatures_equal.hpp"
#include "curveproj/figures/impl/figures.hpp"
#include "curveproj/invariants/impl/classify.hpp"
#include "curveproj/invariants/impl/family.hpp"
#include "curveproj/invariants/impl/jet.hpp"
#include "curveproj/invariants/impl/signature.hpp"
#include "curveproj/invariants/impl/signature_equation.hpp"
#include "curveproj/model/impl/implicitise.hpp"
#include "curveproj/model/impl/proper.hpp"
#include "curveproj/projection/impl/centers.hpp"
#include "curveproj/projection/impl/projection.hpp"
#include "curveproj/solve/impl/real_field.hpp"
