import pytest
from PIL import Image
from support import ROOT

# Those that take the shared options.
EXAMPLES = sorted(
    path.name
    for path in (ROOT / "examples").glob("*.py")
    if "pictures.parse_options(" in path.read_text()
)


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_draws_its_picture_in_silence(name, run_script, tmp_path, capfd):
    picture = tmp_path / "picture.png"
    run_script(ROOT / "examples" / name, "--quick", "--output", picture)
    assert capfd.readouterr().err == ""
    saturation = Image.open(picture).convert("RGB").convert("HSV").getchannel("S")
    assert sum(saturation.histogram()[100:]) > 500
