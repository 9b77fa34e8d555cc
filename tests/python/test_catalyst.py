import os
import subprocess

import numpy as np
from paraview import catalyst, simple
from paraview.detail.catalyst_export import save_catalyst_state
from PIL import Image
from support import (
    ROOT,
    array,
    environment_of_child,
    output,
    small_source,
    small_volume,
    start_afresh,
)


def run_example(folder, *arguments):
    command = [ROOT / "scripts" / "with-display", os.environ["LATTICEGAS_CATALYST"], *arguments]
    environment = {**environment_of_child(), "DISPLAY": ""}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def test_a_script_that_paraview_saved_gets_the_fields_of_the_filter(tmp_path):
    sample = str(tmp_path / "sample.vti")
    simple.SaveData(sample, simple.LatticeGasCoarseGrain(Input=small_source()))
    # The script would hold these filters too, which the program lacks.
    start_afresh()
    reader = simple.XMLImageDataReader(registrationName="fields", FileName=[sample])
    extractor = simple.CreateExtractor("VTI", reader)
    extractor.Trigger.Frequency = 2
    options = catalyst.Options()
    options.ExtractsOutputDirectory = "saved"
    save_catalyst_state(str(tmp_path / "script.py"), options)
    simple.Delete(extractor)

    assert run_example(tmp_path, "script.py", "3").returncode == 0
    (path,) = (tmp_path / "saved").glob("*.pvti")
    saved = output(simple.OpenDataFile(str(path)))
    source = simple.LatticeGasSource(Size=[512, 512, 1])
    averages = simple.LatticeGasInSituFields(Input=source, BlockSize=4, AveragingSteps=10)
    fields = output(averages, 200)
    assert saved.GetBounds() == fields.GetBounds()
    assert (array(saved, "OrderParameter") == array(fields, "OrderParameter")).all()


def test_the_example_s_script_draws_oil_and_water(tmp_path):
    assert run_example(tmp_path, ROOT / "examples/catalyst/pipeline.py", "1").returncode == 0
    pixels = np.array(Image.open(tmp_path / "output/catalyst/picture_000001.png"), int)
    warmth = pixels[..., 0] - pixels[..., 2]
    assert (warmth > 50).mean() > 0.2 and (warmth < -50).mean() > 0.1


def test_a_script_gets_the_fields_of_a_volume(tmp_path):
    script = ROOT / "examples/catalyst/grains.py"
    assert run_example(tmp_path, "--grains", script, "1").returncode == 0
    saved = output(simple.OpenDataFile(str(tmp_path / "output/catalyst/grains_000001.pvti")))
    grains = small_volume(Size=[128, 64, 64], ObstacleRadius=10, Porosity=0.5)
    averages = {"BlockSize": 4, "AveragingSteps": 10, "Acceleration": [1e-3, 0, 0]}
    fields = output(simple.LatticeGasInSituFields(Input=grains, **averages), 100)
    assert saved.GetBounds() == fields.GetBounds()
    assert (array(saved, "Velocity") == array(fields, "Velocity")).all()
    pixels = np.array(Image.open(tmp_path / "output/catalyst/grains_000001.png"), int)
    assert (pixels[..., 2] - pixels[..., 0] > 30).mean() > 0.1


def test_a_missing_script_is_named(tmp_path):
    result = run_example(tmp_path, "missing.py")
    assert result.returncode == 1 and "Cannot load missing.py" in result.stderr
