#pragma once

// A small file of each format.

#include <cstdio>
#include <numbers>
#include <string>
#include <vector>

namespace curveproj::testing {

struct Sample {
  std::string format;
  std::string text;
  double length;
};

/// Half a circle of radius 2, in a unit of 25.4 mm.
inline std::string const step_sample = R"(ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('arc','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('');
#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT('arc','arc','',(#2));
#4=PRODUCT_DEFINITION_FORMATION('','',#3);
#5=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#6=PRODUCT_DEFINITION('design','',#4,#5);
#7=PRODUCT_DEFINITION_SHAPE('','',#6);
#8=SHAPE_DEFINITION_REPRESENTATION(#7,#9);
#9=GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION('',(#20),#10);
#10=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#11,#15))REPRESENTATION_CONTEXT('',''));
#11=(CONVERSION_BASED_UNIT('INCH',#12)LENGTH_UNIT()NAMED_UNIT(#14));
#12=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#13);
#13=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#14=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
#15=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#20=GEOMETRIC_CURVE_SET('',(#21));
#21=TRIMMED_CURVE('',#22,(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(3.14159265358979)),.T.,.PARAMETER.);
#22=CIRCLE('',#23,2.);
#23=AXIS2_PLACEMENT_3D('',#24,#25,#26);
#24=CARTESIAN_POINT('',(0.,0.,1.));
#25=DIRECTION('',(0.,0.,1.));
#26=DIRECTION('',(1.,0.,0.));
ENDSEC;
END-ISO-10303-21;
)";

struct IgesEntity {
  std::string parameters;  ///< From its type on
  int status = 0;          ///< Eight digits: blanked, dependent, its use, and its hierarchy
  int matrix = 0;          ///< The line of an entity 124
};

/// In centimetres; by default a line of length 5. Entity i, counting from 0, has the line 2 i + 1.
inline std::string iges_sample(std::vector<IgesEntity> const& entities = {{"110,0.,0.,0.,3.,4.,0.;"}}) {
  std::string text;
  auto const printed = [](char const* format, auto... numbers) {
    std::string line(80, ' ');
    line.resize(std::snprintf(line.data(), line.size(), format, numbers...));
    return line;
  };
  auto const record = [&](std::string data, char section, int number) {
    data.resize(72, ' ');
    text += data + section + printed("%7d", number) + '\n';
  };
  record("A line", 'S', 1);
  record("1H,,1H;,4Hline,4Hline,1H-,1H-,32,38,6,308,15,4Hline,1.,10,2HCM,1,1.,", 'G', 1);
  record("15H20240101.000000,1.E-6,10.,1H-,1H-,11,0;", 'G', 2);
  int const count = static_cast<int>(entities.size());
  for (int i = 0; i < count; ++i) {
    int const type = std::stoi(entities[i].parameters);
    record(printed("%8d%8d%40d%8d%08d", type, i + 1, entities[i].matrix, 0, entities[i].status), 'D',
           2 * i + 1);
    record(printed("%8d%8d%8d%8d%8d", type, 0, 0, 1, 0), 'D', 2 * i + 2);
  }
  for (int i = 0; i < count; ++i)
    record(printed("%-64s%8d", entities[i].parameters.c_str(), 2 * i + 1), 'P', i + 1);
  record(printed("S      1G      2D%7dP%7d", 2 * count, count), 'T', 1);
  return text;
}

inline std::string const vtk_header = "# vtk DataFile Version 3.0\ntwo lines\nASCII\nDATASET POLYDATA\n";
inline std::string const vtk_points = "POINTS 4 float\n0 0 0 3 4 0\n3 4 12 9 9 9\n";

inline std::string vtp_with(std::string const& attributes, std::string const& points,
                            std::string const& after = "") {
  return "<?xml version=\"1.0\"?>\n<VTKFile type=\"PolyData\" " + attributes +
         ">\n<PolyData><Piece NumberOfPoints=\"3\" NumberOfLines=\"1\">\n"
         "<Points><DataArray type=\"Float32\" NumberOfComponents=\"3\" " +
         points +
         "</DataArray></Points>\n"
         "<Lines><DataArray type=\"Int32\" Name=\"connectivity\" format=\"ascii\">0 1 2</DataArray>\n"
         "<DataArray type=\"Int32\" Name=\"offsets\" format=\"ascii\">3</DataArray></Lines>\n"
         "</Piece></PolyData>\n" +
         after + "</VTKFile>\n";
}

inline std::string svg_with(std::string const& body) {
  return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"100mm\" height=\"50mm\" viewBox=\"0 0 100 "
         "50\">\n" +
         body + "\n</svg>\n";
}

inline std::string const slicer_sample = R"({
 "markups": [
  {"type": "ClosedCurve", "coordinateSystem": "LPS", "controlPoints": [
   {"position": [0, 0, 0]}, {"position": [3.0, 0, 0]}, {"position": [9, 9, 9], "positionStatus": "undefined"},
   {"label": "c", "position": [3, 4, 0], "orientation": [1, 0, 0]}]},
  {"type": "Plane", "controlPoints": [{"position": [7, 7, 7]}]},
  {"type": "Line", "coordinateSystem": "RAS", "controlPoints": [{"position": [1, 2, 3]}, {"position": [1, 2, 8]}]}
 ]
}
)";

/// Those that show where they end, so that any cut can be noticed.
inline std::vector<Sample> text_samples() {
  return {{"table", "[[0, 0, 0],\n [3, 4, 0], [3, 4, 12]]\n", 17},
          {"SVG", svg_with("<path d=\"M0 0\n3 4v12\"/>"), 17},
          {"VTK", vtk_header + vtk_points + "LINES 2 6\n2 0 1\n2 1 2\n", 17},
          {"VTP", vtp_with("", "format=\"ascii\">0 0 0 3 4 0\n3 4 12"), 17},
          {"STL",
           "solid a\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 3 4 0\nvertex 3 4 "
           "12\nendloop\nendfacet\nendsolid a\n",
           30},
          {"PLY",
           "ply\nformat ascii 1.0\nelement vertex 3\nproperty int z\nproperty int y\nproperty int x\nelement "
           "edge 2\nproperty int vertex1\nproperty int vertex2\nend_header\n0 0 0\n0 4 3\n12 4 3\n0 1\n1 2\n",
           17},
          {"Slicer markups", slicer_sample, 17}};
}

inline std::vector<Sample> cad_samples() {
  return {{"STEP", step_sample, 2 * std::numbers::pi * 25.4}, {"IGES", iges_sample(), 50}};
}

}  // namespace curveproj::testing
