import pytest
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import VBAObject, member, method, setter
from pyopenvba.interpreter._values import EMPTY
from vba_host import VALUE, vba_array

from xlrel.functions import FUNCTIONS


def test_the_command_quotes_an_awkward_path_and_holds_nothing_of_a_workbook(excel):
    excel.sheet(1).sheet.vba_set("Name", "xlwings.conf")
    excel.sheet(1).set_value("A1", "INTERPRETER_WIN")
    excel.sheet(1).set_value("B1", "other.exe")
    excel.call("XLREL_VERSION")
    excel.add_workbook()
    excel.call("XLREL_VERSION")
    (command,) = excel.dll.commands
    assert command.partition("\\System32\\")[2] == (
        'cmd.exe /K ""C:\\R & D\\Zoë 李\\.venv\\Scripts\\python.exe" -B -I -c "import xlwings; '
        "xlwings.serve('$(CLSID)')\"\""
    )
    assert excel.dll.libraries[0].startswith("C:\\R & D\\Zoë 李\\.venv\\xlwings64-")


def test_python_is_started_again_when_it_has_gone(excel):
    assert excel.call("SUCCESS_RUN_N", 0.9, 0.9) == 22
    excel.dll.alive = False
    assert excel.call("SUCCESS_RUN_N", 0.9, 0.9) == 22
    assert (len(excel.dll.commands), excel.dialogs) == (2, [])


@pytest.mark.parametrize(
    ("fault", "value", "cause"), [("missing", True, ".dll is not in"), ("refusal", "No way", "No way")]
)
def test_the_user_learns_once_why_python_does_not_start(excel, fault, value, cause):
    setattr(excel.dll, fault, value)
    assert [excel.call("SUCCESS_RUN_N", 0.9, 0.9) for _ in range(3)] == [VALUE] * 3
    assert (len(excel.dialogs), len(excel.dll.libraries)) == (1, 1)
    assert cause in excel.dialogs[0][1] and cause in excel.call("XLREL_WHY", "SUCCESS_RUN_N", 0.9, 0.9)
    setattr(excel.dll, fault, type(value)())
    assert Application([]).run(excel, "XlrelRestart").recalculated
    assert excel.call("SUCCESS_RUN_N", 0.9, 0.9) == 22


def test_one_failed_call_does_not_stop_the_others(excel):
    assert excel.call("XlrelAsk", "NO_SUCH_FUNCTION", [1]) == VALUE
    assert (excel.call("SUCCESS_RUN_N", 0.9, 0.9), len(excel.dll.commands), excel.dialogs) == (22, 1, [])


class LinkedBook(VBAObject):
    """The interpreter's workbooks have no links."""

    vba_type_name = "Workbook"

    def __init__(self, links, protected=False):
        self.links, self.protected, self.saved = links, protected, True

    @method
    def LinkSources(self, kind):
        return vba_array(self.links, 1) if self.links else EMPTY

    @method
    def ChangeLink(self, old, new, kind):
        if self.protected:
            raise VBARuntimeError(1004, "protected")
        self.links, self.saved = [new if link == old else link for link in self.links], False

    @member
    def Saved(self):
        return self.saved

    @setter("Saved")
    def set_saved(self, value):
        self.saved = value


class AddInBook(VBAObject):
    def __init__(self):
        self.settings = {}

    def vba_get(self, name, args=(), named=None):
        return {"fullname": "C:\\here\\xlrel.xlam"}[name.lower()]

    def vba_set(self, name, value, *args, **named):
        self.settings[name.lower()] = value


class Application(VBAObject):
    """What Auto_Open needs, and the interpreter lacks."""

    vba_type_name = "Application"

    def __init__(self, books, refuses_help=False):
        self.books, self.add_in, self.help, self.refuses_help = books, AddInBook(), {}, refuses_help

    @member
    def Workbooks(self):
        return vba_array(self.books)

    @member
    def ScreenUpdating(self):
        return True

    @setter("ScreenUpdating")
    def set_screen_updating(self, value):
        self.updating = value

    @method
    def CalculateFull(self):
        self.recalculated = True

    @method
    def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions=None):
        if self.refuses_help or self.add_in.settings["isaddin"]:
            raise VBARuntimeError(1004, "Cannot edit a macro on a hidden workbook")
        self.help[Macro] = Description, Category, getattr(ArgumentDescriptions, "items", [])

    def run(self, excel, macro="Auto_Open"):
        ours, others = {"application": self, "thisworkbook": self.add_in}, excel.interpreter.host.global_object
        excel.interpreter.host.global_object = lambda name: ours.get(name) or others(name)
        excel.run(macro)
        return self


def test_every_function_and_argument_gets_wizard_help(excel):
    application = Application([LinkedBook([])]).run(excel)
    assert application.help == {
        name: (each.summary, "xlrel", [p.wizard_help for p in each.parameters]) for name, each in FUNCTIONS.items()
    }


@pytest.mark.parametrize("refuses_help", [False, True])
def test_the_add_in_is_hidden_again(excel, refuses_help):
    application = Application([LinkedBook([])], refuses_help).run(excel)
    assert (application.add_in.settings, application.updating) == ({"isaddin": True, "saved": True}, True)


def test_links_to_a_colleagues_add_in_are_repaired(excel):
    others = ["C:\\data\\costs.xlsx", "C:\\tools\\notxlrel.xlam"]
    first, later = LinkedBook(["D:/xlrel.xlam"]), LinkedBook(["C:\\Users\\other\\XLSTART\\XLREL.xlam", *others])
    Application([first]).run(excel)
    events = excel.interpreter.module("XlrelAddIn").variables["mevents"].get()
    excel.interpreter.call_named("mExcel_WorkbookOpen", [later], {}, events.module, me=events)
    assert first.links == ["C:\\here\\xlrel.xlam"]
    assert (later.links, later.saved) == ([*first.links, *others], True)


@pytest.mark.parametrize("links", [[], ["C:\\old\\xlrel.xlam"]])
def test_a_workbook_that_cannot_be_repaired_still_opens(excel, links):
    excel.interpreter.run("XlrelRepairLinks", [book := LinkedBook(links, protected=True)])
    assert (book.links, excel.dialogs) == (links, [])
