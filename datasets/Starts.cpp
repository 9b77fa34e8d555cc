#include "datasets/Starts.hpp"

#include <latticegas/Geometry.hpp>
#include <latticegas/InitialCondition.hpp>

#include "datasets/States.hpp"

namespace latticegas {
namespace {

enum class SegmentationMethod { Labels, Threshold, TwoThresholds };

Properties::Texts phaseNames() { return {"Solid", "Water", "Oil"}; }

Vector pointOf(const Properties& properties, const char* name, Vector usual) {
  const Properties::Numbers parts = properties.numbers(name, {usual.x, usual.y});
  return {parts[0], parts[1]};
}

InitialCondition mixtureOf(const Properties& properties, double usualOilFraction) {
  InitialCondition own;
  own.density = properties.number("Density", own.density);
  own.oilFraction = properties.number("OilFraction", usualOilFraction);
  own.surfactantFraction = properties.number("SurfactantFraction", own.surfactantFraction);
  own.velocity = properties.vector("Velocity");
  return own;
}

InitialCondition patternOf(const Properties& properties) {
  InitialCondition own = mixtureOf(properties, InitialCondition().oilFraction);
  own.pattern = properties.choice<Pattern>(
      "Pattern", {"Mixed", "Layers", "Droplet", "Droplets", "Shear flow", "Shear wave"});
  own.layersAlong = properties.choice<Axis>("LayerDirection", {"X", "Y"});
  own.dropletRadius = properties.number("DropletRadius", own.dropletRadius);
  own.dropletCenter = pointOf(properties, "DropletCenter", own.dropletCenter);
  own.dropletCount = properties.whole("NumberOfDroplets", own.dropletCount);
  own.shearSpeed = properties.number("ShearSpeed", own.shearSpeed);
  return own;
}

Geometry geometryOf(const Properties& properties) {
  const Geometry usual;
  return {properties.isOn("ChannelWalls"),
          properties.choice<Obstacles>("Obstacles", {"None", "Cylinder", "Disc pack"}),
          properties.number("ObstacleRadius", usual.radius),
          pointOf(properties, "CylinderCenter", usual.cylinderCenter),
          properties.number("Porosity", usual.porosity)};
}

SegmentationMethod methodOf(const Properties& properties) {
  return properties.choice<SegmentationMethod>("Segmentation",
                                               {"Labels", "Threshold", "Two thresholds"});
}

Segmentation segmentationOf(const Picture& picture, const Properties& properties) {
  if (methodOf(properties) == SegmentationMethod::Labels) {
    return segmentByLabels(picture, properties.list("SolidValues", {0}),
                           properties.list("WaterValues"), properties.list("OilValues"));
  }
  const Phase dark = properties.choice("DarkPhase", phaseNames(), Phase::Solid);
  const Phase bright = properties.choice("BrightPhase", phaseNames(), Phase::Water);
  const double threshold = properties.number("Threshold", 128);
  if (methodOf(properties) == SegmentationMethod::Threshold) {
    return segmentByThresholds(picture, {threshold}, {dark, bright});
  }
  return segmentByThresholds(
      picture, {threshold, properties.number("UpperThreshold", 192)},
      {dark, properties.choice("MiddlePhase", phaseNames(), Phase::Oil), bright});
}

void writeRegions(const std::vector<Region>& regions, const std::vector<std::int64_t>& sites,
                  Arrays& report) {
  std::vector<std::string> labels;
  std::vector<std::string> phases;
  for (const Region& region : regions) {
    labels.push_back(region.values);
    phases.push_back(phaseNames()[static_cast<int>(region.phase)]);
  }
  report.addTexts("Label", labels);
  report.addTexts("Became", phases);
  auto* solids = report.add<std::int64_t>("SolidLabel", regions.size());
  auto* pixels = report.add<std::int64_t>("Pixels", regions.size());
  for (const Region& region : regions) {
    *solids++ = region.solidLabel;
    *pixels++ = region.pixels;
  }
  std::copy(sites.begin(), sites.end(), report.add<std::int64_t>("Sites", sites.size()));
}

/// Throws if the porosity is 0.
double porosityOf(const std::vector<Region>& regions, const std::vector<std::int64_t>& sites,
                  Size size) {
  std::int64_t fluid = 0;
  std::string values;
  for (std::size_t index = 0; index < regions.size(); ++index) {
    fluid += regions[index].phase != Phase::Solid ? sites[index] : 0;
    values += sites[index] > 0 ? (values.empty() ? "" : ", ") + regions[index].values : "";
  }
  if (fluid == 0) {
    throw Error("The image is all solid: its values are ", values,
                ". Check SolidValues or Threshold, and the slice.");
  }
  return static_cast<double>(fluid) / static_cast<double>(size.siteCount());
}

StateInfo infoOfStart(const Properties& properties, Size size, const Ranks& ranks,
                      const char* remedy) {
  StateInfo info{gasOf(properties), size, properties.whole("Seed", 1), 0, {}, {}, ranks};
  validate(info);
  validate(info.boundaries, info.gas, size);
  requireMemoryForImage(info, remedy);
  return info;
}

}  // namespace

Gas gasOf(const Properties& properties) {
  Properties::Texts lattices;
  for (const Lattice lattice : allLattices) {
    lattices.emplace_back(traitsOf(lattice).name);
  }
  return {properties.choice<Lattice>("Lattice", lattices),
          properties.choice<Fluids>("Fluids", {"Two", "One", "Three"})};
}

StateInfo infoOfSource(const Properties& properties, const Ranks& ranks) {
  const std::vector<int> sites = properties.wholes("Size", {256, 256, 1});
  return infoOfStart(properties, {sites[0], sites[1], sites[2]}, ranks, "Use a smaller Size.");
}

StateInfo infoOfCover(const Properties& properties, const CoveringLattice& cover,
                      const Ranks& ranks) {
  return infoOfStart(properties, cover.size, ranks,
                     "Lower SitesPerPixel, use a part of the image, or correct its spacing.");
}

Outline writeSource(const Properties& properties, const Ranks& ranks, Arrays& points,
                    Arrays& fields) {
  const StateInfo info = infoOfSource(properties, ranks);
  writeNewState(info, points, fields, [&](ChannelBuffers particles, std::uint8_t* solid) {
    placeSolids(info, geometryOf(properties), solid);
    fillPores(info, patternOf(properties), false, solid, particles);
  });
  return {boxOf(info), Placement::of(info.gas.lattice)};
}

CoveringLattice coverOf(const Picture& picture, const Properties& properties) {
  return {picture, gasOf(properties).lattice, properties.number("SitesPerPixel", 1)};
}

StateOfPicture writeStateOfPicture(const Picture& picture, const Properties& properties,
                                   const Ranks& ranks, Arrays& points, Arrays& fields,
                                   Arrays& report) {
  const CoveringLattice cover = coverOf(picture, properties);
  const Segmentation parts = segmentationOf(picture, properties);
  const StateInfo info = infoOfCover(properties, cover, ranks);
  std::vector<std::int64_t> sites;
  writeNewState(info, points, fields, [&](ChannelBuffers particles, std::uint8_t* solid) {
    sites = sampleRegions(picture, parts, info, solid, particles.oil);
    fillPores(info, mixtureOf(properties, 0), true, solid, particles);
  });
  ranks.sum(sites.data(), sites.size());

  const double porosity = porosityOf(parts.regions, sites, info.size);
  writeRegions(parts.regions, sites, report);
  std::fill_n(report.add<double>("Porosity", sites.size()), sites.size(), porosity);
  fields.addValue("Porosity", porosity);
  fields.addValue("SiteLength", cover.siteLength);
  StateOfPicture state{{boxOf(info), cover.place}, {cover.warning}};
  if (porosity == 1 && methodOf(properties) != SegmentationMethod::Labels) {
    state.warnings.push_back(joined("No pixel is solid: the image's values reach ",
                                    parts.regions.back().values, ". Check Threshold."));
  }
  return state;
}

}  // namespace latticegas
