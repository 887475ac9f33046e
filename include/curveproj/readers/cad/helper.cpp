// curveproj-cad: the edges and faces of a STEP or IGES file, in millimetres. It is a program of its own
// because OpenCASCADE is slow to load, and may crash or run away on a damaged file. See cad_protocol.hpp.

#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <IGESControl_Reader.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <Interface_InterfaceModel.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Reader.hxx>
#include <Standard_Failure.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/files/detail/sampling.hpp"
#include "curveproj/readers/cad/placements.hpp"
#include "curveproj/readers/detail/cad_protocol.hpp"

namespace curveproj::detail::readers::cad {
namespace {

/// Time and memory in proportion to the file, so that nested references cannot multiply without end.
void limit_resources() {
  struct stat file {};
  fstat(STDIN_FILENO, &file);
  auto const bytes = static_cast<rlim_t>(file.st_size);
  auto const lower = [](auto resource, rlim_t most) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min(limit.rlim_cur, most);
    setrlimit(resource, &limit);
  };
  lower(RLIMIT_CORE, 0);
  lower(RLIMIT_CPU, 20 + bytes / 100'000);
  lower(RLIMIT_DATA, (rlim_t{1} << 30U) + 100 * bytes);
}

/// Faces outside solids each bring their own edges. Sewing leaves one of each that two of them share.
TopoDS_Shape sewn(TopoDS_Shape const& shape) {
  if (!TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SOLID).More()) return shape;
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  if (box.IsVoid() || box.IsOpen()) return shape;
  BRepBuilderAPI_Sewing sewing(1e-5 * std::sqrt(box.SquareExtent()));  // What six digits leave
  sewing.SetNonManifoldMode(true);
  for (TopExp_Explorer faces(shape, TopAbs_FACE, TopAbs_SOLID); faces.More(); faces.Next())
    sewing.Add(faces.Current());
  sewing.Perform();
  if (sewing.SewedShape().IsNull()) return shape;
  TopoDS_Compound whole = empty_compound();
  BRep_Builder().Add(whole, sewing.SewedShape());
  for (auto const& [kind, outside] :
       {std::pair{TopAbs_SOLID, TopAbs_SHAPE}, std::pair{TopAbs_EDGE, TopAbs_FACE}})
    for (TopExp_Explorer others(shape, kind, outside); others.More(); others.Next())
      BRep_Builder().Add(whole, others.Current());
  return whole;
}

class Model {
 public:
  Model(bool step, Limits const& limits) : limits_(limits) {
    std::unique_ptr<XSControl_Reader> reader;
    if (step) reader = std::make_unique<STEPControl_Reader>();
    if (!step) reader = std::make_unique<IGESControl_Reader>();
    if (reader->ReadFile("/dev/stdin") != IFSelect_RetDone)
      throw InputError("the file is damaged: OpenCASCADE cannot parse it");
    for (bool const syntax : {true, false}) {
      Handle(Interface_Check) const check = reader->Model()->GlobalCheck(syntax);
      if (step && check->HasFailed())
        throw InputError(std::string("the file is damaged: ") + check->CFail(1));
    }
    if (step) {
      shape_ = StepAssembly(static_cast<STEPControl_Reader&>(*reader)).shape;
    } else {
      IgesAssembly const assembly(static_cast<IGESControl_Reader&>(*reader));
      shape_ = assembly.shape;
      failures_ = assembly.misplaced;
      blanked_ = assembly.blanked;
    }
    if (!shape_.IsNull()) shape_ = sewn(shape_);
    auto const checks = reader->WS()->TransferReader()->TransientProcess()->CheckList(Standard_True);
    for (checks.Start(); checks.More(); checks.Next()) failures_ += checks.Value()->HasFailed() ? 1 : 0;
  }

  std::vector<Record> records() {
    add_edges();
    add_faces();
    add(blanked, blanked_);
    add(summary, failures_, bare_faces_, curved_ ? 1 : 0);
    return records_;
  }

 private:
  void add(Kind kind, double a = 0, double b = 0, double c = 0) {
    records_.push_back({static_cast<double>(kind), a, b, c});
  }

  void add_edges() {
    detail::space::Sampler sampler(limits_);
    TopTools_MapOfShape seen;
    for (TopExp_Explorer edges(shape_, TopAbs_EDGE); edges.More(); edges.Next()) {
      TopoDS_Edge const& edge = TopoDS::Edge(edges.Current());
      if (!seen.Add(edge) || BRep_Tool::Degenerated(edge)) continue;
      BRepAdaptor_Curve const curve(edge);
      if (!BRep_Tool::IsGeometric(edge) || !(curve.LastParameter() - curve.FirstParameter() < 1e50)) {
        ++failures_;  // Such as a line without ends
        continue;
      }
      auto const at = [&](double t) {
        gp_Pnt const point = curve.Value(t);
        return detail::space::Vector{point.X(), point.Y(), point.Z()};
      };
      TColStd_Array1OfReal knots(1, curve.NbIntervals(GeomAbs_CN) + 1);
      curve.Intervals(knots, GeomAbs_CN);
      bool const spline = curve.GetType() == GeomAbs_BSplineCurve || curve.GetType() == GeomAbs_BezierCurve;
      sampler.add(at(knots.First()));
      for (int i = 1; i < knots.Upper(); ++i)
        sampler.add_span(at, knots(i), knots(i + 1), spline ? curve.Degree() : 3);
      curved_ = curved_ || curve.GetType() != GeomAbs_Line;
      for (auto const& [x, y, z] : sampler.take()) {
        add(edge_point, x, y, z);
        box_.add({x, y, z});
      }
      add(edge_end);
    }
  }

  void add_faces() {
    if (records_.empty() || !TopExp_Explorer(shape_, TopAbs_FACE).More()) return;
    BRepMesh_IncrementalMesh const mesher(shape_, 1e-3 * box_.diagonal());
    int vertices = 0;
    for (TopExp_Explorer faces(shape_, TopAbs_FACE); faces.More(); faces.Next()) {
      TopLoc_Location place;
      auto const mesh = BRep_Tool::Triangulation(TopoDS::Face(faces.Current()), place);
      if (mesh.IsNull() ||
          static_cast<std::size_t>(vertices) + static_cast<std::size_t>(mesh->NbNodes()) > limits_.samples) {
        ++bare_faces_;
        continue;
      }
      for (int i = 1; i <= mesh->NbNodes(); ++i) {
        gp_Pnt const point = mesh->Node(i).Transformed(place.Transformation());
        add(vertex, point.X(), point.Y(), point.Z());
      }
      for (int i = 1; i <= mesh->NbTriangles(); ++i) {
        Poly_Triangle const& corners = mesh->Triangle(i);
        add(triangle, vertices + corners(1) - 1, vertices + corners(2) - 1, vertices + corners(3) - 1);
      }
      vertices += mesh->NbNodes();
    }
  }

  Limits limits_;
  TopoDS_Shape shape_;
  std::vector<Record> records_;
  detail::space::Box box_;
  int failures_ = 0;
  int blanked_ = 0;
  int bare_faces_ = 0;
  bool curved_ = false;
};

Status answer(std::vector<std::string> const& arguments, std::FILE* out) try {
  if (arguments.size() != 3 || arguments[0] != protocol_version)
    throw InputError("curveproj-cad is run by the curveproj that was built with it\n");
  limit_resources();
  Limits const limits{.samples = std::strtoull(arguments[2].c_str(), nullptr, 10)};
  auto const records = Model(arguments[1] == "step", limits).records();
  std::fwrite(records.data(), sizeof(Record), records.size(), out);
  return done;
} catch (LimitError const&) {
  return over_limit;
} catch (InputError const& error) {
  std::fputs(error.what(), out);
  return bad_input;
} catch (Standard_Failure const& failure) {
  std::fprintf(out, "the file is damaged: OpenCASCADE reports %s", failure.DynamicType()->Name());
  return bad_input;
}

}  // namespace
}  // namespace curveproj::detail::readers::cad

// NOLINTNEXTLINE(bugprone-exception-escape): the tool reports any other end as a failure of this program.
int main(int argc, char** argv) {
  // OpenCASCADE prints to standard output, so the reply goes to a copy of it.
  std::FILE* const out = fdopen(dup(STDOUT_FILENO), "wb");
  if (out == nullptr || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) return EXIT_FAILURE;
  int const status = curveproj::detail::readers::cad::answer({argv + 1, argv + argc}, out);
  return std::fclose(out) == 0 ? status : EXIT_FAILURE;
}
