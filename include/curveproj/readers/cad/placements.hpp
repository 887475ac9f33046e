#pragma once

// OpenCASCADE places a part only by a rigid motion. These functions apply the scales and mirrors that it
// drops.

#include <BRepBuilderAPI_GTransform.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRep_Builder.hxx>
#include <IGESBasic_Group.hxx>
#include <IGESBasic_SingularSubfigure.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_TransfEntity.hxx>
#include <IGESGeom_CompositeCurve.hxx>
#include <STEPControl_Reader.hxx>
#include <StepGeom_CartesianTransformationOperator3d.hxx>
#include <StepGeom_Direction.hxx>
#include <StepRepr_MappedItem.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TransferBRep.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <cmath>
#include <set>
#include <utility>
#include <vector>

#include "curveproj/core/error.hpp"

namespace curveproj::detail::readers::cad {

inline TopoDS_Compound empty_compound() {
  TopoDS_Compound compound;
  BRep_Builder().MakeCompound(compound);
  return compound;
}

/// Whether the matrix is `scale` times a rotation, as nearly as six digits can say.
inline bool is_scaled_rotation(gp_Mat const& m, double scale) {
  gp_Mat const square = m.Transposed() * m;
  for (int i = 0; i < 9; ++i)
    if (std::abs(square(i / 3 + 1, i % 3 + 1) / (scale * scale) - (i % 4 == 0 ? 1 : 0)) > 1e-4) return false;
  return scale * m.Determinant() > 0;
}

inline TopoDS_Shape placed(TopoDS_Shape const& shape, gp_Mat const& m, gp_XYZ const& shift) {
  if (!is_scaled_rotation(m, std::cbrt(m.Determinant())))
    return BRepBuilderAPI_GTransform(shape, gp_GTrsf(m, shift), true).Shape();
  gp_Trsf similarity;
  similarity.SetValues(m(1, 1), m(1, 2), m(1, 3), shift.X(), m(2, 1), m(2, 2), m(2, 3), shift.Y(), m(3, 1),
                       m(3, 2), m(3, 3), shift.Z());
  return BRepBuilderAPI_Transform(shape, similarity, true).Shape();
}

/// Walks the instances, groups and composite curves of an IGES file, and has OpenCASCADE convert what they
/// hold.
class IgesAssembly {
 public:
  TopoDS_Compound shape = empty_compound();
  int blanked = 0;
  int misplaced = 0;  ///< Parts of surfaces that have a scale or a mirror of their own

  explicit IgesAssembly(IGESControl_Reader& reader)
      : reader_(reader), unit_(reader.IGESModel()->GlobalSection().UnitValue()) {
    for (int i = 1, count = reader.NbRootsForTransfer(); i <= count; ++i)
      add(Handle(IGESData_IGESEntity)::DownCast(reader.RootForTransfer(i)), {}, 0);
    for (int i = 1; i <= reader.IGESModel()->NbEntities(); ++i) {
      auto const entity = reader.IGESModel()->Entity(i);
      if (!is_rigid(entity) && !visited_.contains(entity.get()) &&
          reader.WS()->TransferReader()->TransientProcess()->IsBound(entity))
        ++misplaced;
    }
  }

 private:
  struct Place {
    gp_Mat matrix{1, 0, 0, 0, 1, 0, 0, 0, 1};
    gp_XYZ shift{};
    bool moved = false;

    void apply(gp_Mat const& inner, gp_XYZ const& inner_shift) {
      *this = {matrix * inner, shift + inner_shift.Multiplied(matrix), true};
    }
  };

  static gp_Mat matrix_of(gp_GTrsf const& g) {
    return {g.Value(1, 1), g.Value(1, 2), g.Value(1, 3), g.Value(2, 1), g.Value(2, 2),
            g.Value(2, 3), g.Value(3, 1), g.Value(3, 2), g.Value(3, 3)};
  }

  static bool is_rigid(Handle(IGESData_IGESEntity) const& entity) {
    return !entity->HasTransf() || is_scaled_rotation(matrix_of(entity->CompoundLocation()), 1);
  }

  /// `is_part` says that the entity is shown just when its parent is.
  void add(Handle(IGESData_IGESEntity) const& entity, Place const& outer, int depth, bool is_part = false) {
    if (entity.IsNull()) return;
    if (depth > 100) throw InputError("the file is damaged: a subfigure or a group holds itself");
    visited_.insert(entity.get());
    if (entity->BlankStatus() == 1 && !is_part) return static_cast<void>(++blanked);
    Place place = outer;
    if (entity->HasTransf())
      place.apply(matrix_of(entity->CompoundLocation()),
                  entity->CompoundLocation().TranslationPart() * unit_);
    if (auto const instance = Handle(IGESBasic_SingularSubfigure)::DownCast(entity)) {
      double const s = instance->HasScaleFactor() ? instance->ScaleFactor() : 1;
      place.apply({s, 0, 0, 0, s, 0, 0, 0, s}, instance->Translation() * unit_);
      add(instance->Subfigure(), place, depth + 1, true);
    } else if (auto const figure = Handle(IGESBasic_SubfigureDef)::DownCast(entity)) {
      for (int i = 1; i <= figure->NbEntities(); ++i) add(figure->AssociatedEntity(i), place, depth + 1);
    } else if (auto const group = Handle(IGESBasic_Group)::DownCast(entity)) {
      for (int i = 1; i <= group->NbEntities(); ++i) add(group->Entity(i), place, depth + 1);
    } else if (auto const chain = Handle(IGESGeom_CompositeCurve)::DownCast(entity);
               chain && !has_rigid_parts(*chain)) {
      for (int i = 1; i <= chain->NbCurves(); ++i) add(chain->Curve(i), place, depth + 1, true);
    } else if (is_rigid(entity)) {
      convert(entity, outer);
    } else {
      auto const own = entity->Transf();
      entity->InitTransf({});
      convert(entity, place);
      entity->InitTransf(own);
    }
  }

  static bool has_rigid_parts(IGESGeom_CompositeCurve const& chain) {
    for (int i = 1; i <= chain.NbCurves(); ++i)
      if (!chain.Curve(i).IsNull() && !is_rigid(chain.Curve(i))) return false;
    return true;
  }

  void convert(Handle(IGESData_IGESEntity) const& entity, Place const& place) {
    if (!reader_.TransferEntity(entity)) return;
    TopoDS_Shape const part = reader_.Shape(reader_.NbShapes());
    BRep_Builder().Add(shape, place.moved ? placed(part, place.matrix, place.shift) : part);
  }

  IGESControl_Reader& reader_;
  double unit_;  // In millimetres
  std::set<IGESData_IGESEntity const*> visited_;
};

/// A STEP file's shape, in which each mapped item is scaled about the origin of its target.
class StepAssembly {
 public:
  TopoDS_Shape shape;

  explicit StepAssembly(STEPControl_Reader& reader) {
    reader.TransferRoots();
    shape = reader.OneShape();
    for (int i = 1; i <= reader.Model()->NbEntities(); ++i) {
      auto const item = Handle(StepRepr_MappedItem)::DownCast(reader.Model()->Value(i));
      if (item.IsNull()) continue;
      auto const target = Handle(StepGeom_CartesianTransformationOperator3d)::DownCast(item->MappingTarget());
      TopoDS_Shape const part =
          TransferBRep::ShapeResult(reader.WS()->TransferReader()->TransientProcess(), item);
      if (target.IsNull() || part.IsNull()) continue;
      if (mirrors(*target))
        throw InputError("a mapped item is mirrored, which is not read; export the parts without instances");
      if (target->HasScale() && target->Scale() != 1) scaled_.emplace_back(part, target->Scale());
    }
    if (scaled_.empty()) return;
    shape = rescaled(shape);
    if (applied_.size() < scaled_.size())
      throw InputError("the scale of a mapped item cannot be applied; export the parts without instances");
  }

 private:
  static bool mirrors(StepGeom_CartesianTransformationOperator3d const& target) {
    auto const axis = [](bool given, Handle(StepGeom_Direction) const& d, gp_XYZ const& otherwise) {
      if (!given || d.IsNull() || d->NbDirectionRatios() != 3) return otherwise;
      return gp_XYZ(d->DirectionRatiosValue(1), d->DirectionRatiosValue(2), d->DirectionRatiosValue(3));
    };
    gp_XYZ const y = axis(target.HasAxis3(), target.Axis3(), {0, 0, 1}) ^
                     axis(target.HasAxis1(), target.Axis1(), {1, 0, 0});
    return y * axis(target.HasAxis2(), target.Axis2(), y) < 0;
  }

  TopoDS_Shape rescaled(TopoDS_Shape const& part) {
    if (part.IsNull()) return part;
    TopoDS_Shape result = part;
    if (part.ShapeType() == TopAbs_COMPOUND) {
      result = empty_compound();
      for (TopoDS_Iterator inner(part, false, false); inner.More(); inner.Next())
        BRep_Builder().Add(result, rescaled(inner.Value()));
      result.Location(part.Location());
    }
    for (std::size_t i = 0; i < scaled_.size(); ++i) {
      if (!part.IsSame(scaled_[i].first)) continue;
      double const s = scaled_[i].second;
      applied_.insert(i);
      return placed(result, {s, 0, 0, 0, s, 0, 0, 0, s},
                    part.Location().Transformation().TranslationPart() * (1 - s));
    }
    return result;
  }

  std::vector<std::pair<TopoDS_Shape, double>> scaled_;
  std::set<std::size_t> applied_;
};

}  // namespace curveproj::detail::readers::cad
