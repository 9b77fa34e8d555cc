#pragma once

class vtkPVDataInformation;
class vtkSMProxy;
class vtkSMPVRepresentationProxy;

// The ways in which a render view shows our data.

namespace latticegas {

/// The data that a display or a filter gets. It must have an input.
vtkPVDataInformation* dataOf(vtkSMProxy* consumer);

/// Whether the data are a state, fields or a scan, also from a saved file.
bool isOurImage(vtkPVDataInformation* data);
bool isVolume(vtkPVDataInformation* data);
/// Whether an image is coloured by water minus oil.
bool showsTwoFluids(vtkPVDataInformation* data);

/// A flat image, or the middle slice of a volume, coloured by its active scalars.
void showSlice(vtkSMPVRepresentationProxy* display);
/// Two fluids in a volume: the oil is opaque, and the water a faint haze.
void showOilThroughWater(vtkSMPVRepresentationProxy* display);
/// The array Phase. In a volume only the oil shows, and in a picture the rock and water too.
void showInvasion(vtkSMPVRepresentationProxy* display);
/// The speed of the flow through a scan, with the still parts transparent.
void showFlow(vtkSMPVRepresentationProxy* display);

/// If the coloured array has negative values, puts zero at the middle of the colour map, where
/// ParaView's default is neutral. A range that the user has fixed stays.
void centreColorsOnZero(vtkSMPVRepresentationProxy* display);

}  // namespace latticegas
