#include "data/ClassDrawing.hpp"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkIntArray.h>
#include <vtkMath.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>

#include <complex>

#include "data/Arrays.hpp"

namespace latticegas {
namespace {

using Point = std::complex<double>;
using Polygon = std::vector<Point>;

constexpr double pitch = 2.6;

/// The shape of a channel that points along x. ParaView fills a polygon as a fan, so the arrow
/// starts at its tip.
Polygon outlineOf(bool isAtRest, bool isOccupied) {
  if (isAtRest) {
    constexpr int corners = 24;
    Polygon disc;
    for (int corner = 0; corner < corners; ++corner) {
      disc.push_back(std::polar(isOccupied ? 0.17 : 0.04, 2 * vtkMath::Pi() * corner / corners));
    }
    return disc;
  }
  if (isOccupied) {
    return {{1, 0},        {0.68, 0.17},  {0.68, 0.05}, {0.22, 0.05},
            {0.22, -0.05}, {0.68, -0.05}, {0.68, -0.17}};
  }
  return {{1, 0.012}, {0.22, 0.012}, {0.22, -0.012}, {1, -0.012}};
}

}  // namespace

void drawClass(const std::vector<ClassMember>& members, const std::vector<Vector>& directions,
               vtkPolyData* drawing) {
  const int count = static_cast<int>(members.size());
  const int perRow = count <= 3 ? count : static_cast<int>(std::ceil(std::sqrt(1.4 * count)));
  vtkCellData* data = drawing->GetCellData();
  auto* colors = addArray<vtkIntArray>(data, arrays::color, 0);
  auto* numbers = addArray<vtkIntArray>(data, "Member", 0);
  auto* channels = addArray<vtkIntArray>(data, "Channel", 0);
  const bool hasSurfactant = (members.front().water & members.front().oil) != 0;
  auto* species = hasSurfactant ? addArray<vtkIntArray>(data, arrays::species, 0) : nullptr;
  const vtkNew<vtkPoints> points;
  const vtkNew<vtkCellArray> polygons;
  for (int member = 0; member < count; ++member) {
    const auto [row, column] = std::div(member, perRow);
    for (int channel = 0; channel < static_cast<int>(directions.size()); ++channel) {
      const int color = members[member].color(channel);
      const bool isAtRest = directions[channel] == Vector{};
      const Vector c = isAtRest ? Vector{1} : directions[channel];
      const Polygon outline = outlineOf(isAtRest, members[member].holds(channel));
      polygons->InsertNextCell(static_cast<int>(outline.size()));
      for (const Point corner : outline) {
        const Point place = pitch * Point(column, -row) + corner * Point(c.x, c.y);
        polygons->InsertCellPoint(points->InsertNextPoint(place.real(), place.imag(), 0));
      }
      colors->InsertNextValue(color);
      if (hasSurfactant) {
        species->InsertNextValue(members[member].holds(channel) ? speciesOfColor(color) : 0);
      }
      numbers->InsertNextValue(member);
      channels->InsertNextValue(channel);
    }
  }
  drawing->SetPoints(points);
  drawing->SetPolys(polygons);
  data->SetActiveScalars(hasSurfactant ? arrays::species : arrays::color);
}

}  // namespace latticegas
