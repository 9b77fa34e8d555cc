#include "image/InputPores.hpp"

#include <vtkAlgorithm.h>

#include <latticegas/Error.hpp>

#include "data/Images.hpp"
#include "data/VtkArrays.hpp"
#include "datasets/Scans.hpp"
#include "image/Picture.hpp"
#include "parallel/InputPieces.hpp"
#include "pipeline/Upstream.hpp"

namespace latticegas {
namespace {

std::vector<std::string> gatherTexts(const Ranks& ranks, const std::vector<std::string>& own) {
  std::vector<char> letters;
  for (const std::string& text : own) {
    letters.insert(letters.end(), text.c_str(), text.c_str() + text.size() + 1);
  }
  letters = ranks.gather(letters);
  std::vector<std::string> texts;
  for (std::size_t start = 0; start < letters.size(); start += texts.back().size() + 1) {
    texts.emplace_back(&letters[start]);
  }
  return texts;
}

struct ScanShape {
  Size size;
  Placement place;
};

}  // namespace

bool takesScanInPieces(vtkAlgorithm* filter) {
  return producerOf(filter)->IsA("vtkLatticeGasScanReader") != 0;
}

ScanPores findPores(vtkAlgorithm* filter, const std::string& array, const PoreChoice& choice,
                    const Ranks& ranks) {
  validate(choice);
  requireReadableFile(filter);
  PictureChoice whole;
  whole.array = array;
  whole.isWhole = true;
  vtkDataObject* const data = filter->GetInputDataObject(0, 0);
  const bool isInPieces = !ranks.isAlone() && takesScanInPieces(filter);

  std::optional<Picture> own;
  if (!isInPieces && ranks.rank() == 0) {
    own = readPicture(filter, data, whole);
  }
  const vtkSmartPointer<vtkImageData> outline = outlineOf(ranks, vtkImageData::SafeDownCast(data));
  if (outline->GetNumberOfPoints() == 0) {
    throw Error("The input is empty. Connect a picture or a volume.");
  }
  ScanShape shape{boxOf(outline).size(), placeOf(outline)};
  Site corner;
  if (!isInPieces) {
    shape =
        ranks.gather(own ? std::vector{ScanShape{own->size, own->place}} : std::vector<ScanShape>())
            .front();
  } else if (const auto slab = slabOf(ranks, outline, vtkImageData::SafeDownCast(data));
             slab->GetNumberOfPoints() > 0) {
    own = readPicture(filter, slab, whole);
    corner = {0, slab->GetExtent()[2], slab->GetExtent()[4]};
  }

  const VtkArrays facts(outline->GetFieldData());
  ScanPores pores{PoreMask(shape.size), shape.place, isInMetres(facts), facts.texts("Notes"),
                  gatherTexts(ranks, own ? own->warnings : std::vector<std::string>())};
  markPores(own, corner, choice, ranks, pores);
  return pores;
}

}  // namespace latticegas
