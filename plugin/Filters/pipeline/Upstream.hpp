#pragma once

#include <latticegas/Ranks.hpp>
#include <optional>
#include <string>

class vtkAlgorithm;
class vtkDataObject;
class vtkInformation;

namespace latticegas {

/// The algorithm that feeds an input, or null, without the wrappers that ParaView puts round
/// filters and readers.
vtkAlgorithm* producerOf(vtkAlgorithm* filter, int port = 0);

/// The algorithm at the head of the pipeline.
vtkAlgorithm* originOf(vtkAlgorithm* filter);

/// The file of an image or VTK XML reader; empty for anything else.
std::string fileOf(vtkAlgorithm* reader);

/// The file that the first input comes from, unless a filter on the way takes steps.
std::string fileOfState(vtkAlgorithm* filter);

/// Throws if the first input comes straight from a VTK XML file that is cut short, or unreadable
/// here.
void requireReadableFile(vtkAlgorithm* filter);

/// Frees the data of the first input if it comes from the scan reader, which can read it again.
void releaseInput(vtkAlgorithm* filter);

/// Fills in a request for this rank's piece of an input.
void askForShare(vtkAlgorithm* filter, int port, const Ranks& ranks, vtkInformation* request);

/// Brings an input up to date from within a request, at a time of its own.
vtkDataObject* updateInput(vtkAlgorithm* filter, int port, const Ranks& ranks,
                           std::optional<double> time = {});

}  // namespace latticegas
