import pytest
from PIL import Image
from support import ROOT, plugin_folder, run_program

# Those that take the shared options.
EXAMPLES = sorted(
    path.name
    for path in (ROOT / "examples").glob("*.py")
    if "pictures.parse_options(" in path.read_text()
)


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_draws_its_picture_in_silence(name, tmp_path):
    picture = tmp_path / "picture.png"
    script = [ROOT / "examples" / name, "--quick", "--output", picture]
    result = run_program("pvpython", *script, display=True, PV_PLUGIN_PATH=plugin_folder())
    assert (result.returncode, result.stderr) == (0, "")
    saturation = Image.open(picture).convert("RGB").convert("HSV").getchannel("S")
    assert sum(saturation.histogram()[100:]) > 500
