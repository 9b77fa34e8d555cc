"""Writes and plays the XML scripts with which ParaView tests its own GUI."""

import json
import posixpath
from xml.etree import ElementTree

import numpy as np
from paraview import servermanager
from PIL import Image
from support import plugin_folder, run_program

PANEL = "propertiesDock/propertiesPanel"
SECTIONS = f"{PANEL}/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents"
PROPERTIES = f"{SECTIONS}/PropertiesFrame"
WINDOW_SIZE = (1200, 960)


class Script:
    def __init__(self):
        self.root = ElementTree.Element("pqevents")

    def add(self, tag, widget, **attributes):
        """The widget is in the main window, unless its path starts with a slash."""
        path = posixpath.join("/pqClientMainWindow", widget)[1:]
        ElementTree.SubElement(self.root, tag, object=path, **attributes)

    def do(self, widget, command="activate", arguments=""):
        self.add("pqevent", widget, command=command, arguments=str(arguments))

    def fold_display_and_view(self):
        for section in ("Display", "View"):
            button = f"{SECTIONS}/{section}Buttons/{section}Button"
            self.do(button, "mousePress", "1,1,0,20,10")
            self.do(button, "mouseRelease", "1,0,0,20,10")

    def create(self, menu, proxy):
        self.do("menubar", arguments=menu)
        self.do(f"menubar/{menu}/Lattice Gas", arguments=proxy)

    def type(self, name, value, element=0):
        box = f"{'Double' if isinstance(value, float) else ''}LineEdit{element}"
        self.do(f"{PROPERTIES}/ProxyPanel/{name}/{box}", "set_string", value)

    def slide(self, name, value):
        box = f"{PROPERTIES}/ProxyPanel/{name}/DoubleRangeWidget/DoubleLineEdit"
        self.do(box, "set_string", value)

    def choose(self, name, entry):
        self.do(f"{PROPERTIES}/ProxyPanel/{name}/ComboBox", "activated", entry)

    def switch_off(self, name):
        self.do(f"{PROPERTIES}/ProxyPanel/{name}/CheckBox", "set_boolean", "false")

    def add_zero(self, name):
        self.do(f"{PROPERTIES}/ProxyPanel/{name}/ScalarValueList/Add")
        table = f"{PROPERTIES}/ProxyPanel/{name}/ScalarValueList/Table"
        self.do(table, "edit", "0.0")
        self.do(table, "editAccepted", "0.0,0")

    def expect_shown(self, **shown):
        for name, is_shown in shown.items():
            widget = f"{PROPERTIES}/ProxyPanel/{name}"
            self.add("pqcheck", widget, property="visible", arguments=str(is_shown).lower())

    def expect_chosen(self, name, entry):
        box = f"{PROPERTIES}/ProxyPanel/{name}/ComboBox"
        self.add("pqcheck", box, property="currentText", arguments=entry)

    def expect_help(self, title):
        self.do(f"{PANEL}/Help")
        page = "pqHelpWindow/1QTextBrowser0"
        self.add("pqcheck", page, property="documentTitle", arguments=title)

    def apply(self):
        self.do(f"{PANEL}/Accept")

    def delete(self):
        self.do(f"{PANEL}/Delete")

    def press(self, button):
        self.do(f"VCRToolbar/actionVCR{button}")

    def open(self, path, reader, is_asked=False):
        self.do("menubar/menu_File", arguments="actionFileOpen")
        self.do("FileOpenDialog", "filesSelected", path)
        factory = servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
        factory.UpdateAvailableReaders()
        # Three words for each reader that would take the file.
        words = factory.GetReaders(str(path), servermanager.ActiveConnection.Session)
        if is_asked or words.GetLength() > 3:
            self.do("pqSelectReaderDialog/listWidget", "currentChangedbyItemName", reader)
            self.do("pqSelectReaderDialog/okButton")

    def save_data(self, path):
        self.do("menubar/menu_File", arguments="actionFileSaveData")
        self.do("FileSaveDialog", "filesSelected", path)
        self.do("WriterSettingsDialog/widget/OKButton")

    def save_state(self, path):
        self.do("menubar/menu_File", arguments="actionFileSaveServerState")
        self.do("FileSaveServerStateDialog", "filesSelected", path)
        if path.suffix == ".py":
            self.do("/StateOptionsDialog/widget/OKButton")

    def load_state(self, path):
        self.do("menubar/menu_File", arguments="actionFileLoadServerState")
        self.do("FileLoadServerStateDialog", "filesSelected", path)

    def python(self, line):
        self.do("pythonShellDock/pythonShell/consoleWidget", "executeCommand", f"{line}\n")

    def wait(self):
        """Lets ParaView render, and do what else it has put off until it is idle."""
        self.do("menubar", "pause", 200)

    def click_eye(self, *rows):
        """Of the item in the Pipeline Browser that these rows lead to, below the server."""
        path = "".join(f"/{row}:0" for row in (0, *rows))[:-1] + "1"
        for command, buttons in (("mousePress", "1,1"), ("mouseRelease", "1,0")):
            self.do("pipelineBrowserDock/pipelineBrowser", command, f"{buttons},0,10,10,{path}")

    def select(self, name):
        self.python(f"SetActiveSource(FindSource({name!r}))")

    def note(self, **expressions):
        """Records the values of Python expressions at this point, for `play` to return."""
        self.wait()
        values = ", ".join(f"{name}={text}" for name, text in expressions.items())
        self.python(f"globals().setdefault('noted', {{}}).update({values})")

    def screenshot(self, path):
        self.wait()
        box = (0, 0, *WINDOW_SIZE)
        self.python(f"from PIL import ImageGrab; ImageGrab.grab({box}).save({str(path)!r})")

    def play(self, folder, *options, notes=()):
        """It must print nothing but the notes, of which a few words each are given.

        Returns the values that `note` has recorded.
        """
        path, record = folder / "script.xml", folder / "noted.json"
        dump = "json.dumps(globals().get('noted'))"
        self.python(f"import json, pathlib; _ = pathlib.Path({str(record)!r}).write_text({dump})")
        ElementTree.ElementTree(self.root).write(path)
        window = ["-geometry", "{}x{}".format(*WINDOW_SIZE)]
        options = [*window, *options, f"--test-script={path}", "--exit"]
        environment = {"PV_PLUGIN_PATH": plugin_folder(), "XDG_RUNTIME_DIR": str(folder)}
        result = run_program("paraview", *options, display=True, **environment)
        assert result.returncode == 0, result.stderr
        printed = [line for line in result.stderr.splitlines() if not line.startswith("debug: ")]
        assert len(printed) == len(notes), printed
        assert all(words in line for words, line in zip(notes, printed)), printed
        return json.loads(record.read_text())


def shares_of_oil_and_water(screenshot, box=(330, 180, 1100, 900)):
    """The fractions of the pixels in a box that are amber and blue."""
    pixels = np.array(Image.open(screenshot).convert("RGB").crop(box), int)
    warmth = pixels[..., 0] - pixels[..., 2]
    return (warmth > 60).mean(), (warmth < -60).mean()
